package spreadsheet

import (
	"encoding/xml"
	"slices"
	"strings"
	"testing"
)

const someRow = `<row r="2" x:dy='a>b'><c r="A2" s="1"><v>43101</v></c><!-- <c> --><c r="B2"/><x:c><v>83.64</v></x:c></row>`

func ourTags(text string) (names []string) {
	for m := (markup{rest: text}); m.next(); {
		if m.opens {
			names = append(names, m.name+m.attribute("r")+m.attribute("dy"))
		}
	}
	return names
}

func libraryTags(text string) (names []string) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	for token, err := decoder.RawToken(); err == nil; token, err = decoder.RawToken() {
		if start, is := token.(xml.StartElement); is {
			name := start.Name.Local
			for _, attribute := range start.Attr {
				if attribute.Name.Local != "s" {
					name += attribute.Value
				}
			}
			names = append(names, name)
		}
	}
	return names
}

func TestMarkupAgreesWithTheLibrary(t *testing.T) {
	if got, want := ourTags(someRow), libraryTags(someRow); !slices.Equal(got, want) || len(got) != 6 {
		t.Errorf("got %q, want %q", got, want)
	}
}

func BenchmarkMarkup(b *testing.B) {
	sheet := strings.Repeat(someRow, 10_000)
	for name, tags := range map[string]func(string) []string{"ours": ourTags, "library": libraryTags} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				tags(sheet)
			}
		})
	}
}
