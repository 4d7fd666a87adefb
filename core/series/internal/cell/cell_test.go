package cell

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"
)

func TestNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"12": "12 12", "-.5": "-0.5 NaN", "1,5": "NaN 1.5", "1.234": "1.234 1234", "0.123": "0.123 NaN", "1234,567": "NaN 1234.567",
		"1,23,456.5": "123456.5 NaN", "1 234,5 zł": "NaN 1234.5", "R$ 1.234,5": "NaN 1234.5", "Rs.12.5": "12.5 NaN", "($1,200.5)": "-1200.5 NaN",
		"12.5-": "-12.5 NaN", "−1,5E-2": "NaN -0.015", "%1,5": "NaN 1.5", "1.5K": "1500 NaN",
		"1.2.3": "NaN NaN", "SP500": "NaN NaN", "A1": "NaN NaN", "1e999": "NaN NaN", "0x10": "NaN NaN", "Inf": "NaN NaN", "--5": "NaN NaN", "2024-01": "NaN NaN",
	} {
		if n := ParseNumber(text); fmt.Sprint(n.Point, n.Comma) != want {
			t.Errorf("%s: got %v, want %s", text, n, want)
		}
	}
}

func TestPlainNumbersAreRoundedAsTheLibraryDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(20)-6), 'f', random.IntN(20), 64)
		if want, _ := strconv.ParseFloat(text, 64); ParseNumber(text).Point != want {
			t.Fatalf("%s: got %v", text, ParseNumber(text))
		}
	}
}

func TestPlainNumbersAgreeWithTheLongWay(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	texts := []string{"-0.000", "0.000", ".123", "-.123", "012.345", "000.001", "2024-01-31", "2024-01-31 16:00:00"}
	for range 5000 {
		texts = append(texts, strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(20)), 'f', 3, 64))
	}
	for _, text := range texts {
		if short, long := ParseNumber(text), parseDecorated(text); fmt.Sprint(short) != fmt.Sprint(long) {
			t.Fatalf("%s: %v and %v", text, short, long)
		}
	}
}

func TestDates(t *testing.T) {
	for want, texts := range map[string][]string{
		"2024-03-05 00:00:00": {"2024/3/5", "5.3.2024", "05-Mar-24", "05MAR2024", "March 5th, 2024", "Tuesday, 5 March 2024", "5. März 2024", "mar, 5 de marzo de 2024",
			"5 mrt 2024", "5 marca 2024", "5 Mart 2024", "5 марта 2024 г.", "5. maaliskuuta 2024", "2024年3月5日(火)", "2024년 3월 5일", "2024. 3. 5.", "113/03/05"},
		"2024-03-05 16:30:00": {"2024-03-05T16:30:00.000Z", "2024-03-05 16:30+05:30", "5/3/2024, 4:30 PM", "05/03/2024 16.30.00", "20240305 163000", "2024. 3. 5 오후 4:30:00",
			"Tue Mar 05 2024 16:30:00 GMT+0100 (CET)"},
		"2024-04-01 00:00:00": {"2024-04", "2024M04", "04/2024", "Apr 2024", "Apr-24", "2024年4月", "2024-Q2"},
		"":                    {"2023-02-29", "13/13/2024", "5 Foo 2024", "2024-03-05 12.5", "2024-03-05,12", "2024-03-05 25:00", "Mar 05", "1 2 3"},
	} {
		for _, text := range texts {
			got := ""
			if seconds, ok := ParseDate(text).Unix(DMY); ok {
				got = time.Unix(seconds, 0).UTC().Format(time.DateTime)
			}
			if got != want {
				t.Errorf("%s: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestCalendarAgreesWithTime(t *testing.T) {
	for day := time.Date(1600, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() <= 2200; day = day.AddDate(0, 0, 1) {
		if got, _ := Civil(day.Year(), int(day.Month()), day.Day()).Unix(YMD); got != day.Unix() {
			t.Fatalf("%v: got %d", day, got)
		}
	}
}

func TestISODatesTakeAnyYear(t *testing.T) {
	for day := time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC); day.Year() <= 9999; day = day.AddDate(0, 0, 53) {
		if got, _ := ParseDate(day.Format(time.DateOnly)).Unix(YMD); got != day.Unix() {
			t.Fatalf("%v: got %d", day, got)
		}
	}
}

func TestShortWayAgreesWithLongWay(t *testing.T) {
	for _, text := range []string{
		"2024-02-29", "2023-02-29", "1900-02-29", "2024-04-31", "2024-12-32", "2024-0x-01",
		"1969-12-31T23:59:59", "2024-01-31 24:00:00", "2024-01-31 16:61:00", "2024-01-31 1x:00:00",
	} {
		if short, long := parseISO(text), parseSpelled(text); short != long {
			t.Errorf("%s: %v and %v", text, short, long)
		}
	}
}
