// Package words knows what column names and month names mean in the main
// languages of price files.
package words

import (
	"cmp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

var unaccented = sync.OnceValue(func() map[rune]rune {
	plain := map[rune]rune{}
	for group := range strings.FieldsSeq(`aàáâãäåăąạảấầậắæ cçćč dďđ eèéêëęěếềệểė gğ iìíîïıịỉ lłľ nñńň
		oòóôõöøőơốồộớờởợ rř sśşšșß tţťț uùúûüůűưửừứự yýỷ zźżž её αά εέ ηή ιίΐϊ οό υύ ωώ σς`) {
		letters := []rune(group)
		for _, accented := range letters[1:] {
			plain[accented] = letters[0]
		}
	}
	return plain
})

// Narrow turns a full-width form, as typed in East Asia, into its ASCII twin.
func Narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// Fold gives a letter in lower case and without its accent.
func Fold(r rune) rune {
	r = unicode.ToLower(Narrow(r))
	if r < utf8.RuneSelf {
		return r
	}
	return cmp.Or(unaccented()[r], r)
}

// Split gives the folded words and numbers of a name, parted at signs.
func Split(name string) []string { return split(name[:min(len(name), longestName)], true) }

// split gives the folded words of a name, parted at signs, and unless they are
// kept whole also at digits and in camelCase.
func split(name string, whole bool) []string {
	var folded []rune
	previous := ' '
	for _, r := range name {
		switch {
		case r >= 0x300 && r < 0x370: // a combining accent
			continue
		case r >= utf8.RuneSelf && unicode.IsMark(r) && (unicode.IsLetter(previous) || unicode.IsMark(previous)):
			folded = append(folded, r) // a vowel, in the scripts of India and of Thailand
		case !unicode.IsLetter(r) && !(whole && unicode.IsDigit(r)):
			folded = append(folded, ' ')
		case !whole && unicode.IsUpper(r) && unicode.IsLower(previous):
			folded = append(folded, ' ', Fold(r))
		default:
			folded = append(folded, Fold(r))
		}
		previous = r
	}
	return strings.Fields(string(folded))
}
