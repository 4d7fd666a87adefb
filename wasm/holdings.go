package main

import "tailweight/core/series"

func init() {
	offerCall("readHoldings", readHoldings)
	offerCall("listOffers", listOffers)
	offer("matchHoldings", matchHoldings)
	offer("checkHeldPrices", checkHeldPrices)
}

type holdingsRequest struct {
	Unit string `json:"unit,omitempty"`
}

// holdingsAnswer has no list if the file is not plainly one.
type holdingsAnswer struct {
	List *series.Holdings `json:"list,omitempty"`
}

func readHoldings(request holdingsRequest, c call) (holdingsAnswer, error) {
	list, err := series.ReadHoldings(c.attachment, request.Unit, true)
	return holdingsAnswer{list}, err
}

func listOffers(request inputsRequest, c call) ([]series.Offer, error) {
	offers, err := series.ListOffers(request.Name, c.attachment, request.Options)
	return append([]series.Offer{}, offers...), err
}

type matchRequest struct {
	List      series.Holdings `json:"list"`
	Portfolio string          `json:"portfolio,omitempty"`
	Offers    []series.Offer  `json:"offers"`
}

func matchHoldings(request matchRequest) (*series.Matched, error) {
	return request.List.Match(request.Portfolio, request.Offers)
}

// heldRequest has the series that were read for a match, in the order of its assets.
type heldRequest struct {
	Matched series.Matched `json:"matched"`
	Inputs  []input        `json:"inputs"`
}

// checkHeldPrices answers with a warning, or with nothing if the list's own prices agree with the series.
func checkHeldPrices(request heldRequest) (string, error) {
	var held []series.Series
	for _, in := range request.Inputs {
		unpacked, err := in.unpack()
		if err != nil {
			return "", err
		}
		held = append(held, unpacked.Series)
	}
	return request.Matched.PriceWarning(held), nil
}
