// Package series reads a series of prices or returns from a file as people download and save it, and says how it did so.
// A guess is noted, a doubt that would change the answer is a warning, and a real ambiguity is an [Error] that names
// the option that settles it. Every row that gives no value is listed. docs/reference/input.md has the main rules.
//
// # Stages
//
//	bytes    → source    open       unpacks, decodes, picks the sheet, finds the table, and turns or unrolls it
//	sheet    → profiles  profileOf  describes each column from its name and a sample of 200 rows
//	profiles → choice    chooseAll  picks the values and their dates
//	choice   → extract   extractAll makes the series, in these steps:
//	  choice → rows      selectRows   makes the one pass over the table, and picks a long file's ticker
//	  rows   → rows      readNumbers  settles the decimal mark, and drops the rows without a value
//	  rows   → rows      orderRows    settles the order of day and month, and leaves one row for each time
//	  rows   → series    interpret    settles the kind of value and its unit
//
// No stage changes the output of an earlier one. Each step of the last takes over the rows that it is given, and writes in
// the series' account what it chose and which rows it dropped. [ReadTable] chooses from the same profiles, and a [Preview]
// shows what each stage made. evidence.go has the thresholds, and the evidence on which column is the series and what it holds.
// neighbours.go has the evidence that only the rows before and after give.
//
// [ReadHoldings] finds a list of holdings in what the first stage gives, and [Holdings.Match] pairs its names with the
// series that [ListOffers] finds. Their rules are in the package internal/holdings.
//
// # Tables
//
// A workbook's sheet or a list in JSON is set out as text, so that every form meets the same rules. Of several sheets,
// tables or members, the first with 100 dated values in a likely column is read, or else the nearest to that. One titled
// as volumes, dividends or interest rates comes after the others. In a sheet, runs of over 2,000 empty rows or 256 empty
// columns are shortened. In JSON, the letters t o h l c v have their usual meanings where they come together, and a field
// named 0 is called "field 0".
//
// The encoding is that of a byte-order mark, else UTF-16 by its zero bytes, else UTF-8, else the code page in which the
// names make sense. The delimiter is that of a first line "sep=;", else the one that leaves most digits in numbers and
// dates; a single column is reported as tab. A row with another delimiter is cut by that, and a stray quote spoils only its line.
//
// The table may start in any cell, under any number of header rows. Titles, footers, totals and dividend rows are skipped.
// In JSON it is found by its shape at any depth: records, rows with names beside them, values keyed by date, or parallel arrays.
// A grid of days needs its year in a title or a column. In a workbook, a cell's format says whether it is a date, a percentage
// or money, and hidden rows are read. A hidden column or sheet comes after the visible ones, unless that sheet is first and has more series.
//
// Headings that repeat take another header row's text, as in "Close AAPL". A title belongs to the run of names that it
// stands over; under titles such as Prices and Returns, the prices keep their plain names. Too many or too few names are
// placed by what the columns hold. A table is turned if it has no column of dates, and a top row is mostly dates: three or
// more if spelled or like 20240131, and otherwise twenty that follow one another closely.
//
// # Columns
//
// A name gives a rank: adjusted close, close, last price, price, return, CRSP's PRC, log price, profit or loss, any other
// name, and then, with a warning, a part of the day, a change, a ratio or a yield. The numbers can only lower it: a column
// that is constant, sparse, sorted, like a volume or a code, or a weighted multiple of its asset's returns comes last.
// A word loses its meaning where it is a ticker: LOG.MC by its exchange, LOW or VOL among other tickers, RF by moving as a share.
// Four unknown columns give the close if they behave as one day's open, high, low and close. An adjusted close that is
// ever zero or less gives way to a close that is not. Where one column is another a day late, the day's own is the one
// whose nearest columns above and below leave out the other in over a fifth of the rows.
//
// Highs and lows are kept if their headings belong to the same asset, and the close lies between them in three quarters of the rows.
// A traded close is kept if it moves with the adjusted one. Where it is missing, it comes from their ratio on a day nearby.
//
// A column is named by its heading, by any header cell above it, or by some of their words, in upper or lower case. If several
// match, prices under the name itself come first, then the close, and otherwise the reader asks.
//
// A long file is parted by its ticker column, or by the columns of words or codes that stop its dates from repeating. Its
// first series with at least half the rows of the longest is read, and the close where each field has rows of its own.
//
// # Kinds
//
// Four questions settle the kind: levels or changes, prices or logarithms, the unit, and the sign. Each clue favours one
// answer with a weight, and the heaviest sum wins, so the order of the clues does not matter. The numbers outweigh a word.
// The heaviest clue that lost becomes a warning, unless the winner has a proof, such as percent signs.
// The reader asks if the median absolute value is between 0.04 and 0.1 and nothing else decides, if the column is a running
// total, if it has no telling name and a typical day is over 6 (15 without dates), or if only a title mentions losses or logarithms.
//
// # Numbers
//
// 119.380 can be read with either decimal mark. The rest of its column decides, then the other columns, then whichever
// reading avoids thousandfold jumps. Failing those, a comma-separated file has a decimal point, 119,380 between semicolons
// has a decimal comma, and 119.380 elsewhere has a point unless the dates look like 31.01.2024. Other cases are asked.
// −99.99, −999 and −9999 mark a missing value unless such losses are common, and so do −66 to −99 among decimal returns.
//
// # Dates
//
// The order of day and month is the one in which every date exists, else the one that keeps the rows in even sequence.
// Failing that, 01.02.2024 and 01-Feb-24 are day first, and 01/02/2024 is asked. Day numbers take the origin under which
// they keep to weekdays or to the ends of months; those from 29,200 to 73,000 are a spreadsheet's. Years run from 1600 to
// 2200, or from 1 to 9999 if written like 2024-01-31. Two-digit years are 1950 to 2049, or earlier where the series runs up
// to 1950. R's decimal years for daily data are no calendar, so they give no dates.
//
// Times of day count only if days commonly have several rows. An evening in UTC moves to the next day if the days run from
// Sunday to Thursday, the times follow Europe's summer time, or every row ends a month. A step is called a day, a week or a
// month if three quarters of the steps are one. The last row of a weekly or monthly file is left out if it repeats the
// period and the value before it, and is warned of if it repeats only the period. Where a spreadsheet has swapped day and
// month up to the 12th, and left the other dates as text, they are swapped back with a warning.
//
// # Limits
//
// Unpacked, a table has at most 50 MB, JSON's tables 100 MB and an archive 250 MB. An archive has at most 2,000 members, and is
// 3 deep. A workbook may unpack to 100 times its size plus 16 MB, with 8 million shared strings and 50 MB of empty cells
// and repeated strings. JSON is at most 32 deep, with 2,000 lists.
//
// Workbook cells are taken from the XML itself, with excelize as the twin in the tests, because excelize would add 1.5 MB to the
// page's download. For the same reason the page has the browser decode GBK, Shift-JIS, EUC-KR and Big5.
package series
