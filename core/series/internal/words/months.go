package words

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// The twelve of each language in turn, folded. Where two share an abbreviation, the earlier wins.
const monthNames = `january february march april may june july august september october november december
januar/janner februar marz/maerz/mrz april mai juni juli august september oktober november dezember
janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre
enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre
janeiro fevereiro marco abril maio junho julho agosto setembro outubro novembro dezembro
gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre
januari februari maart/mrt/maret april mei juni juli augustus/agustus/agt september oktober november desember
januari februari marts april maj juni juli augusti september oktober november december
tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesakuuta heinakuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta
styczen/stycznia luty/lutego marzec/marca kwiecien/kwietnia maja czerwiec/czerwca lipiec/lipca
	sierpien/sierpnia wrzesien/wrzesnia pazdziernika listopada grudzien/grudnia
leden/ledna unora brezen/brezna duben/dubna kveten/kvetna cerven/cervna/cvn cervenec/cervence/cvc
	srpen/srpna zari rijen/rijna listopadu prosinec/prosince
ocak subat mart nisan mayis haziran temmuz agustos eylul ekim kasim aralik
январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа
	сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря`

var months = sync.OnceValue(func() map[string]int {
	months := map[string]int{}
	for i, spellings := range strings.Fields(monthNames) {
		for name := range strings.SplitSeq(spellings, "/") {
			for end := range name + " " {
				if short := name[:end]; utf8.RuneCountInString(short) >= 3 && months[short] == 0 {
					months[short] = i%12 + 1
				}
			}
		}
	}
	delete(months, "jui") // juin or juillet
	return months
})

// Month gives the number of a folded month name or abbreviation, or 0.
func Month(word string) int { return months()[word] }

// MonthNamed gives the number of the month that a cell names, or 0.
func MonthNamed(text string) int {
	if parts := Split(text); len(parts) == 1 {
		return Month(parts[0])
	}
	return 0
}
