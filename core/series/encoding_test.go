package series

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		name     string
		encoding encoding.Encoding
		header   string
	}{
		{"utf-8", unicode.UTF8BOM, "Fecha,Apertura,Último"},
		{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Date,Open,Close"},
		{"utf-16le", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "日期,开盘,收盘"},
		{"utf-16be", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Date,Open,Close"},
		{"windows-1252", charmap.Windows1252, "Datum,Öppning,Stängningskurs"},
		{"windows-1250", charmap.Windows1250, "Datum,Objem,Závěr"},
		{"windows-1251", charmap.Windows1251, "Дата,Откр.,Цена"},
		{"windows-1254", charmap.Windows1254, "Tarih,Açılış,Kapanış"},
		{"gbk", simplifiedchinese.GBK, "日期,前收盘,收盘价"},
		{"shift-jis", japanese.ShiftJIS, "日付,始値,終値（鮪）"},
		{"euc-kr", korean.EUCKR, "날짜,시가,삼성 종가"},
		{"big5", traditionalchinese.Big5, "日期,開盤價,台積電收盤價"},
	} {
		data, err := c.encoding.NewEncoder().Bytes([]byte(c.header + "\n2024-01-12,7,1234.5\n2024-01-15,9,1240.25\n2024-01-16,8,1229\n"))
		if err != nil {
			t.Fatal(err)
		}
		reading := mustRead(t, data, Options{})
		if got := summary(reading.Series); got != strings.Split(c.header, ",")[2]+usual || reading.Used.Encoding != c.name {
			t.Errorf("%s: got %s as %s", c.name, got, reading.Used.Encoding)
		}
	}
}
