package conformance

import (
	"encoding/json"
	"io"
)

type jsonReport struct {
	OK bool `json:"ok"`
	Counts
	Folders []jsonFolder `json:"folders"`
	Stale   []string     `json:"stale"`
	Results []jsonResult `json:"results"`
}

type jsonFolder struct {
	Folder string `json:"folder"`
	Counts
}

type jsonResult struct {
	ID        string `json:"id"`
	File      string `json:"file"`
	Line      int    `json:"line,omitempty"`
	Name      string `json:"name,omitempty"`
	Assertion string `json:"assertion"`
	Mode      Mode   `json:"mode,omitempty"`
	Status    Status `json:"status"`
	Statement string `json:"statement,omitempty"`
	Message   string `json:"message,omitempty"`
	Known     string `json:"known,omitempty"`
}

// WriteJSON writes the report as one object, with the fields ok, passed,
// failed, skipped, folders, stale and results. It holds no times, so two runs
// can be compared.
func (r *Report) WriteJSON(w io.Writer) error {
	report := jsonReport{OK: r.OK(), Counts: r.Counts(), Folders: []jsonFolder{}, Stale: []string{}, Results: []jsonResult{}}
	for _, folder := range r.folders() {
		report.Folders = append(report.Folders, jsonFolder{folder.name, folder.Counts()})
	}
	for _, stale := range r.Stale {
		report.Stale = append(report.Stale, stale.Error())
	}
	for _, result := range r.Results {
		report.Results = append(report.Results, jsonResult{
			ID: result.ID(), File: result.File, Line: result.Position.Line, Name: result.Name,
			Assertion: result.Assertion, Mode: result.Mode, Status: result.Status,
			Statement: result.Statement, Message: result.Message, Known: result.Known,
		})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
