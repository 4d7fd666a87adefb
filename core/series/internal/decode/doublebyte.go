//go:build !js

package decode

import (
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// doubleByte gives the decoder of an East Asian encoding. GBK is read as its
// superset GB 18030, as browsers do.
func doubleByte(name string) func([]byte) string {
	return with(map[string]encoding.Encoding{
		"gbk": simplifiedchinese.GB18030, "shift-jis": japanese.ShiftJIS, "euc-kr": korean.EUCKR, "big5": traditionalchinese.Big5,
	}[name])
}
