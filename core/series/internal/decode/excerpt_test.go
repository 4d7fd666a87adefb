package decode

import (
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/traditionalchinese"
)

func TestExcerptsAgreeWithWholeTables(t *testing.T) {
	for part, whole := range map[*excerpt]encoding.Encoding{&shiftJIS: japanese.ShiftJIS, &eucKR: korean.EUCKR, &big5: traditionalchinese.Big5} {
		codes := []byte(part.codes)
		if got, want := part.decode(codes), with(whole)(codes); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
