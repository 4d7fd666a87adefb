package engine

import "tailweight/core/internal/models/catalog"

// ModelInfo describes one of the listed models. WQ and SA models exist for
// every grid size from 2 to 50, beyond the paper's three that are listed.
type ModelInfo struct {
	Name   string `json:"name"`
	Family string `json:"family"`
	Paper  bool   `json:"paper"`
}

// Models lists the models that "all" stands for.
func Models() []ModelInfo {
	var infos []ModelInfo
	for _, m := range catalog.Catalog() {
		infos = append(infos, ModelInfo{m.Name, m.Family, m.Paper})
	}
	return infos
}
