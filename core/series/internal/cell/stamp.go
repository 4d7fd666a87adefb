package cell

// Order is the order of day, month and year in a date.
type Order uint8

// The orders.
const (
	DMY Order = iota
	MDY
	YMD
)

// OrderNames holds each order's name.
var OrderNames = []string{DMY: "dmy", MDY: "mdy", YMD: "ymd"}

// SecondsPerDay is the length of a day without zones or leap seconds.
const SecondsPerDay = 24 * 60 * 60

// Stamp is a date and time as written. The zero Stamp is no date.
type Stamp struct {
	Seconds int32 // since midnight
	parts   [3]int16
	orders  uint8 // a bit for each order that the spelling allows
	// ShortYear is set for a year of two digits, taken to be in 1950 to 2049.
	ShortYear bool
	// Usual is set where custom puts the day first: 01.02.2024 and 01-Feb-24.
	Usual bool
	// UTC is set for a time that is known to be in UTC.
	UTC bool
	// anyYear lifts the bounds that tell a year from other numbers.
	anyYear bool
}

// Valid reports whether the stamp is a real date in some order.
func (s Stamp) Valid() bool { return s.orders != 0 }

// Fixed gives the stamp's order if its spelling allows only one.
func (s Stamp) Fixed() (Order, bool) {
	return Order(s.orders >> 1), s.orders != 0 && s.orders&(s.orders-1) == 0
}

// Key is equal for stamps that are spelled with the same numbers.
func (s Stamp) Key() int64 {
	return int64(s.parts[0])<<41 | int64(s.parts[1])<<29 | int64(s.parts[2])<<17 | int64(s.Seconds)
}

// Unix gives the seconds since 1970 under an order, which a fixed stamp ignores.
func (s Stamp) Unix(order Order) (int64, bool) {
	if own, fixed := s.Fixed(); fixed {
		order = own
	}
	y, m, d, exists := s.civil(order)
	if !exists {
		return 0, false
	}
	return int64(dayNumber(y, m, d)-dayNumber(1970, 1, 1))*SecondsPerDay + int64(s.Seconds), true
}

// dayNumber counts the days of the Gregorian calendar from year 1 on, several times faster than package time.
// Its years start in March, so that a leap day comes last.
func dayNumber(year, month, day int) int {
	if month < 3 {
		year, month = year-1, month+12
	}
	return 365*year + year/4 - year/100 + year/400 + (153*(month-3)+2)/5 + day
}

func (s Stamp) civil(order Order) (y, m, d int, exists bool) {
	y, m, d = int(s.parts[2]), int(s.parts[1]), int(s.parts[0])
	switch order {
	case MDY:
		m, d = d, m
	case YMD:
		y, d = d, y
	}
	if s.ShortYear {
		y = 1950 + (y+50)%100
	}
	allowed := s.orders&(1<<order) != 0 && (s.anyYear || usualYear(y)) && m >= 1 && m <= 12 && d >= 1
	return y, m, d, allowed && (d <= 28 || dayNumber(y, m, d) < dayNumber(y, m+1, 1))
}

func usualYear(year int) bool { return year >= 1600 && year <= 2200 }

// stamp makes a date from its parts as written, if any of the orders fits them.
func stamp(a, b, c int, shortYear bool, orders ...Order) Stamp {
	if min(a, b, c) < 0 || max(a, b, c) > 9999 {
		return Stamp{}
	}
	s := Stamp{parts: [3]int16{int16(a), int16(b), int16(c)}, ShortYear: shortYear}
	for _, order := range orders {
		s.orders |= 1 << order
	}
	return s.checked()
}

// checked gives no date unless the stamp exists in one of its orders.
func (s Stamp) checked() Stamp {
	for _, order := range [...]Order{YMD, DMY, MDY} {
		if _, _, _, exists := s.civil(order); exists {
			return s
		}
	}
	return Stamp{}
}

// Civil makes the stamp of a year, month and day.
func Civil(year, month, day int) Stamp { return stamp(year, month, day, false, YMD) }

// Parts is [Civil] for a year that may have two digits.
func Parts(year, month, day int) Stamp { return stamp(year, month, day, year < 100, YMD) }

// Swapped exchanges the day and the month of a date written year first. It gives no date unless both could be months.
func (s Stamp) Swapped() Stamp {
	if s.orders != 1<<YMD || s.parts[2] > 12 {
		return Stamp{}
	}
	s.parts[1], s.parts[2] = s.parts[2], s.parts[1]
	return s
}

// iso makes the stamp of a date written as 2024-01-31. Nothing else looks like
// that, so the year may be any: a long made-up series runs for millennia.
func iso(year, month, day int) Stamp {
	return Stamp{parts: [3]int16{int16(year), int16(month), int16(day)}, orders: 1 << YMD, anyYear: year > 0 && !usualYear(year)}.checked()
}

// at sets a time of day. The end of the day, 24:00, stays on its date.
func (s Stamp) at(hour, minute, second int) Stamp {
	if hour > 24 || minute > 59 || second > 60 || !s.Valid() {
		return Stamp{}
	}
	s.Seconds = int32(min(3600*hour+60*minute+second, SecondsPerDay-1))
	return s
}
