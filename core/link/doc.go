// Package link writes an analysis, data and all, as a URL fragment, and packs a
// series into bytes. Both lose nothing. This comment defines the two formats,
// first as of version 1. Every later release must read every version.
//
// Below, a uvarint and a varint are those of encoding/binary, and a text is a
// uvarint length followed by that many bytes.
//
// # The fragment
//
// A fragment is "v1." followed by these bytes in base64url, without padding:
//
//	4 bytes  the number of bytes after the first six, big-endian
//	2 bytes  the high half of the CRC-32 (IEEE) of those four, big-endian
//	…        the body, as DEFLATE with the file dictionary-v1.bin preset
//	4 bytes  the CRC-32 of the deflated body, big-endian
//	1 byte   zero, so that the last character is "A" and never "-" or "_"
//
// The length has a check of its own so that a fragment that is too short can be
// told from one whose length was altered. The body is:
//
//	text     the kind: forecast, backtest or simulation
//	text     the title
//	text     the settings, a JSON object
//	uvarint  the number of sources, and for each:
//	  text   its name
//	  text   a sample's id, of ASCII letters, digits, "_" and "-", or empty
//	  text   the packed series, only if the id is empty
//
// A body holds at most 16 MiB, 1,024 sources (64 in version 1) and 1,000,000 rows in all.
// A title, the settings, a name or a column's name holds at most 64 KiB.
//
// A reader undoes percent-encoding, twice if need be. It then drops white space
// anywhere, a "?" or "&" after the start with all that follows it, and anything
// but ASCII letters and digits from both ends.
//
// # The packed series
//
//	1 byte   the version, 1
//	text     the kind: prices, percent or decimal
//	text     the column's name
//	uvarint  the number of rows, at most 1,000,000
//	uvarint  the number of times, which is zero or the same; if not zero:
//	  varint    the first time, in seconds from 1970
//	  uvarint   a unit in seconds
//	  uvarints  the step to each later time, in units
//	3 bytes  the values' form, places p ≤ 22 and printed places q ≤ 22
//	…        the values, to the end
//
// Times increase and lie in the years 1 to 9999, and values are finite. In form 0
// each value is a little-endian float64. In the others it is an integer n with
// |n| < 2⁵³, which stands for
//
//	form 1  n/10ᵖ
//	form 2  the float32 nearest to the float64 n/10ᵖ
//	form 3  the float32 whose bits are the low 32 of n
//
// If q is not zero, that value v then becomes roundToEven(v·10^q)/10^q. So
// 3218.360107, which is 3218.36 kept as a float32 and printed to six places, is
// n = 321836 in form 2 with p = 2 and q = 6. All arithmetic is in float64.
//
// Prices store n less the n before it, which starts at zero. Returns store n
// itself. That number d is folded to u = 2d if d ≥ 0 and −2d − 1 otherwise, and
// written in an adaptive Rice code. Bits fill each byte from its lowest, numbers
// come lowest bit first, and zeros pad the last byte. Each value begins with z
// zeros and a one:
//
//	z < 20  k bits follow, and u = z·2ᵏ + those bits
//	z = 20  6 bits give a width of at most 56, and u follows in that many
//	z = 21  a float64 that has no n follows in 64 bits; n and s stay as they were
//
// Here k is the bit length of ⌊s/32⌋, where s starts at zero and becomes
// s − ⌊s/16⌋ + u after each u.
//
// # Version 2
//
// A link's version says whose defaults fill in what its settings leave out, so a
// link is never rewritten in another. Version 2 of the fragment differs thus:
//
//   - It starts with "v2.", and the length's check is of those three characters
//     followed by the four bytes.
//   - The kind may also be judge, for forecasts that a user brought.
//   - There may be 1,024 sources, and their packed series may be of version 2.
//
// Version 2 of the packed series adds the kinds money, log-prices, percent-losses,
// decimal-losses and money-losses. Log prices are stored as prices are, and the
// rest as returns. A series of an older kind is still written as version 1.
//
// # Version 3
//
// The fragment starts with "v3.". Its settings follow the engine's defaults 3, and
// its packed series may be of version 3. The kind may also be problem, whose
// settings are the options of the engine's Solve, and which has no sources.
//
// Version 3 of the series is for prices with their highs and lows. Between the times
// and the values it has three texts: the highs, the lows and the unadjusted closes. Each is
// written as prices are, from its form on. The third is empty if the closes are the
// values. A series without highs and lows is still written in an older version.
//
// # Version 4
//
// The fragment starts with "v4.", and its settings follow the engine's defaults 4. If
// they have "shares", its packed series may be of version 4.
//
// Version 4 of the series is for adjusted prices with their traded closes. After the
// times come a text with those closes, written as prices are, and a uvarint. If that is 1,
// the three texts of version 3 follow, and the third is empty if it would repeat the
// traded closes. If it is 0, there are no highs and lows. Then come the values.
// A series without traded closes is still written in an older version.
package link
