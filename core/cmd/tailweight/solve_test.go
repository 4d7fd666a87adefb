package main

import (
	"regexp"
	"strings"
	"testing"
)

func TestSolve(t *testing.T) {
	const assets, loans = "--amounts 2e6,1e6 --sd 5,12 ", "--outcomes -10,-1,1 --chances 0.04,0.02,0.94 "
	for flags, want := range map[string]string{
		assets:            `(?s)At 95% confidence, VaR is −256,934 .*\n2 +−197,382 +−0.151633 +−151,633 `,
		assets + "--json": `^{"var":-256934\.\d+,"es":.*"parts":\[{"standAloneVar":-164485.*"marginalVar":-0.05265.*"componentVar":-105300.9`,
		assets + "--yearly --days-per-year 250 --horizon 10 --correlations 1": `VaR is −72,373.6 `,
		assets + "--alpha 0.95":                               `for 95% confidence, give 0.05`,
		assets + "--nu 2":                                     `ν is 2; choose`,
		assets + "--copies 2":                                 `copies are for outcomes`,
		assets + "--days-per-year 250":                        `add yearly`,
		assets + loans:                                        `give either`,
		loans + "--copies 2":                                  `\n2 +−9 +−2 +−9.416 +−16.4 +VaR is not subadditive`,
		"--outcomes -10,-1,1 --chances 4%,1/50,0.94":          `VaR is −1 and ES is −8.2\.`,
		"--outcomes -3,0,3 --chances 1/3,1/3,1/3 --alpha 50%": `VaR is 0 and ES is −2\.`,
		"--outcomes -3,3 --chances 1/0,1":                     `write it like 0.04`,
		"--amounts 2e6,1e6 --sd 5%,12% --correlations 0%":     `VaR is −256,934 `,
		"--amounts 1,000,000 --sd 5":                          `write a million as 1000000`,
		"--amounts 1,250 --sd 5":                              `no commas inside a number`,
		loans + "--copies 0":                                  `copies is 0`,
		loans + "--horizon 10":                                `give copies`,
	} {
		var out strings.Builder
		if err := run(t.Context(), strings.Fields("solve "+flags), &out, nil); err != nil {
			out.WriteString(err.Error())
		}
		if !regexp.MustCompile(want).MatchString(out.String()) {
			t.Errorf("%s: no %s in\n%s", flags, want, &out)
		}
	}
}
