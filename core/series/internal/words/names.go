package words

import (
	"slices"
	"strings"
	"sync"
)

// Tags is the set of meanings found in a column's name.
type Tags uint32

// The meanings.
const (
	Adjusted Tags = 1 << iota
	Unadjusted
	Close
	Last // also a settlement price or a fund's net asset value
	Price
	RawPrice // a research database's price: unadjusted, and negative if it is a quote
	Level    // an index or a value, which may as well be a row number or a turnover
	Return
	Percent
	Change
	Open
	HighLow
	Quote // bid, ask or average
	Previous
	Volume
	Other  // a number that is neither price nor return
	Payout // a dividend or a split
	Yield  // also an interest rate
	Rate   // a price, unless something else is likelier
	Bond   // a yield, if its numbers are as low as that
	Log
	Profit // profit and loss
	Loss
	Date
	Time
	Year
	MonthOfYear
	Day
	Event  // a date that is not the row's own
	Ticker // always tells series apart
	Label  // may tell series apart
)

// Has reports whether any of some tags is in the set.
func (t Tags) Has(some Tags) bool { return t&some != 0 }

// Words are folded. One marked with * also counts inside a longer word, as
// compounds and languages written without spaces need, and _ joins two words.
var vocabulary = []struct {
	tags  Tags
	words string
}{
	{Adjusted, `adj *adjust *adjclose *adjprc *adjclpr *ajust *bereinigt *angepasst *rettificat *aggiustat *aangepast *justert *justerad
		*justeret *oikaistu *skorygowan *duzeltilmis *скорр *调整 *調整 *复权 *復權 *還原 *수정`},
	{Unadjusted, `unadj *unadjust *unbereinigt raw *不复权`},
	{Close, `*close closing clos clot cls *clsprc *clsind clsidx clpr *schluss *cloture *fermeture *cierre *fechamento fecho
		*chiusura slot *slotkoers *slutkurs *sluttkurs *stangning *lukkekurs *paatos *zamkni *kapanis *zaver zaro *inchidere *penutupan cua
		*закрыт *закрит *κλεισιμο *收盘 *收盤 *收市 *終値 *종가`},
	{Last, `last ltp *settle nav navps *letzte zuletzt dernier ultimo ultima *laatste *senaste siste sidste seneste
		*viimeisin *ostatni son simdi terakhir *liquidati *liquidaci *anteilswert *rucknahme *inventarwert vl
		*последн *最新 *净值 *淨值 *基準価額 *结算 *현재가 *기준가`},
	{Price, `*price px mid spot fixing *kurs *preis cours prix *precio *cotizaci *preco *cotacao *prezzo *quotazion
		*koers *prijs pris hinta cena kurz *fiyat *arfolyam harga цена *курс *ціна *τιμη *价 *價 *価格 *株価 *가격`},
	{Price | Rate, `rate`},
	{RawPrice, `prc altprc prccd prccm`},
	{Level, `index indice indeks level value valor valeur valore wert waarde varde wartosc deger tri *значение *индекс *指数 *指數 *지수`},
	{Return, `*return ret rets retx *dretwd *dretnd *mretwd *mretnd *wretwd *logret lret lnret *rendite *rendement *rentabili
		*rendiment *retorno *avkastning *afkast *tuotto zwrot zwrotu *getiri *доходност *收益率 *報酬率 *回报 *収益率 *リターン *수익률`},
	{Percent, `pct *percent *prozent *procent *pourcent *porcent *yuzde *процент`},
	{Change, `*change chg diff var *variaz *variat *variac *anderung *verschil *andring *endring *muutos *zmiana fark *degisim
		изм *изменен *涨跌 *漲跌 *前日比 *騰落 *変化 *대비 *등락 *변동`},
	{Open, `open opening *opnprc oppr *eroffnung erster ouverture ouv *apertura *abertura *openings *oppning *apning *abning avaus *otwarci
		*acilis *откр *开盘 *開盤 *始値 *시가`},
	{HighLow, `high low hi lo hiprc loprc hipr lopr max min highest lowest *hoch *tief haut bas *maxim *minim *massim hoog laag
		*hoogste *laagste *hogsta *lagsta hoy lav *hojeste *laveste ylin alin *najwy *najni *maksim *yuksek *dusuk *макс мин *миним
		*最高 *最低 *高値 *安値 *고가 *저가`},
	{Quote, `bid ask offer avg average vwap wap *waprice geld brief *geldkurs *briefkurs *durchschnitt *moyen medio compra venta venda
		*genomsnitt *均价 *均價`},
	{Previous, `prev *previous *prevclose *preclose pre prior lag lagged yesterday *vortag veille *precedent *anterior vorige
		*foregaende forrige *poprzedni *onceki *предыд *前收 *昨收 *前日終 *전일`},
	{Volume, `vol *volum *wolumen *tickvol *shrtrd *valtrd qty *quantit *turnover trades *tradecount shares amount *umsatz *stuck
		*anzahl *cantidad *negoci omzet *aantal *omsat *omset antal *vaihto *obrot *hacim *объем *оборот *成交量 *成交额 *成交額 *金额 *金額
		*股數 *筆數 *交易量 *出来高 *売買 *거래량 *대금`},
	{Other, `cap caps *marketcap *capitali factor ratio *spread interest openint oi count unnamed row no nr
		num number shrout cfacpr cfacshr pe eps beta *volatil sma ema rsi cum *cumul weight flag flags rank ranked sorted simulated
		simulation random squared inflation unemployment *市值 *市盈 *换手 *因子 *序号 *총액`},
	{Other | Payout, `*divid *dywidend *split *distribution`},
	{Yield, `yield yld rf r_f rfr rfree *riskfree risk_free riskless t_bill *tbill treasury_bill treasury_rate interest_rate
		short_rate repo_rate fed_funds fedfunds libor euribor sofr sonia eonia estr shibor mibor selic dgs dtb *risikolos
		*risikofrei *zins sans_risque *无风险`},
	{Bond, `treasury treasuries bill bills bund gilt govt government tb gs irx tnx fvx tyx ust cash deposit`},
	{Log, `logp lnp logprice logprices lnprice lprice logclose lnclose lclose logindex lnindex logsp lnsp logspx lnspx *logarithm *对数`},
	{Profit, `pnl pandl p_l profit profits *gewinn guv *ganancia lucro *损益 *損益 *盈亏 *손익 *прибыл`},
	{Loss, `loss losses neg_return neg_returns neg_ret neg_log negative_return negative_returns negative_log negated minus_return minus_log
		*verlust perte pertes *perdida perdita perdite perda perdas *verlies *forlust *损失 *損失 *손실 *убыт`},
	{Date, `*date dates *datum data fecha dato dt caldt trddt trdmnt *tarih *tanggal ngay pvm *paiva дата *ημερομηνια
		*日期 *日付 *年月日 *日時 *交易日 *날짜 *일자`},
	{Time, `time *timestamp ts unix epoch period periode periodo *zeit heure hora ora tijd tid czas godzina saat время *时间 *時間 *時刻 *시간`},
	{Year, `year years yr yy yyyy jahr annee ano anno jaar rok yil год 年 년`},
	{MonthOfYear, `month months mm mon mo mth mnth monat mois mes mese maand miesiac ay месяц 月 월`},
	{Day, `day dd dy dom tag jour dia giorno dag dzien gun день 日 일`},
	{Event, `*expir *maturity *settle *update *download *created record ex *payment *verfall *echeance`},
	{Ticker, `*ticker tic *symbol *simbolo permno gvkey isin cusip sedol ric secid stkcd wkn *instrument *тикер *代码 *代號 *銘柄 *종목`},
	{Label, `id code codigo kod name comnam conm series permco *コード *名称 *简称`},
}

type stem struct {
	text string
	tags Tags
}

var dictionary = sync.OnceValues(func() (whole map[string]Tags, stems []stem) {
	whole = map[string]Tags{}
	for _, entry := range vocabulary {
		for word := range strings.FieldsSeq(entry.words) {
			if text, inside := strings.CutPrefix(word, "*"); inside {
				stems = append(stems, stem{text, entry.tags})
			} else {
				whole[word] |= entry.tags
			}
		}
	}
	return whole, stems
})

// longestName bounds the work spent on a cell that is prose, not a name.
const longestName = 200

// exchanges are the endings that make a word a ticker, as in LOG.MC.
const exchanges = " AS AX BO BR CO DE HE HK JO KS L LS MC MI MX N NS O OL PA SA SI SS ST SW SZ T TO TW VI WA "

// Meaning finds the known words in a column's name.
func Meaning(name string) (tags Tags) {
	name = name[:min(len(name), longestName)]
	if strings.ContainsAny(name, "%％") || strings.Contains(name, "跌幅") {
		tags = Percent
	}
	whole, _ := dictionary()
	parts := meaningfulWords(name)
	for i, word := range parts {
		tags |= meaningOf(word)
		if i > 0 {
			tags |= whole[parts[i-1]+"_"+word]
		}
		// LN after a ticker is London, and LOG alone is a ticker.
		if word == "log" && len(parts) > 1 || word == "ln" && i == 0 && len(parts) > 1 && parts[1] != "equity" {
			tags |= Log
		}
	}
	says := func(some ...string) bool { return HasAny(parts, some...) }
	lessRate := slices.Index(parts, "rf") > 0 && (strings.Contains(name, "-") || parts[0] == "mkt" || parts[0] == "rm")
	if lessRate || says("excess", "minus") { // a return less the risk-free rate, such as Mkt-RF
		tags &^= Yield
	}
	if tags.Has(Return) && strings.HasPrefix(name, "-") {
		tags |= Loss
	}
	if tags.Has(Profit) || tags.Has(Loss) && says("gain", "gains", "win") {
		tags = tags&^Loss | Profit
	}
	if says("stop", "tax") { // a stop loss is a strategy
		tags &^= Loss
	}
	return tags
}

// HasAny reports whether any of some words is among others.
func HasAny(words []string, some ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(some, word) })
}

// meaningfulWords splits a name, but not into pieces that only look like words: NoDur has no "no", and PnL is one word.
func meaningfulWords(name string) (found []string) {
	for field := range strings.FieldsFuncSeq(name, func(r rune) bool { return r == ' ' || r == '_' }) {
		ticker, rest, _ := strings.Cut(field, ".")
		exchange, _, _ := strings.Cut(rest, ".")
		if len(ticker) > 1 && ticker == strings.ToUpper(ticker) && strings.Contains(exchanges, " "+exchange+" ") {
			field = rest
		}
		parts := split(strings.ReplaceAll(field, "PnL", "Pnl"), false)
		if len(parts) == 2 && len(parts[0]) <= 2 && meaningOf(parts[0]) != 0 && meaningOf(parts[1]) == 0 &&
			!strings.ContainsAny(field, "0123456789") {
			parts = Split(field)
		}
		found = append(found, parts...)
	}
	return found
}

func meaningOf(word string) Tags {
	whole, stems := dictionary()
	tags := whole[word]
	for _, s := range stems {
		if len(s.text) <= len(word) && strings.Contains(word, s.text) && word != "exchange" { // which is no change
			tags |= s.tags
		}
	}
	return tags
}
