package engine

import (
	"tailweight/core/engine/internal/listing"
	"tailweight/core/engine/internal/request"
)

const (
	// Release names this release, in the command, on the page and in the packages.
	Release = request.Release
	// Revision rises whenever a request could give other forecasts than before.
	Revision = request.Revision
	// LatestDefaults is the newest version of the defaults.
	LatestDefaults = request.LatestDefaults
	// MaxWindow is the most returns that one fit takes.
	MaxWindow = request.MaxWindow
)

// Catalog describes the models, and resolves the options without any data.
func Catalog(options Options) (*CatalogInfo, error) { return listing.Catalog(options) }

// Models lists the models that "all" stands for.
func Models() []ModelInfo { return listing.Models() }
