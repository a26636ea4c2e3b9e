package repl

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/symsig/symsig/expr/format"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/interp"
	"github.com/symsig/symsig/internal/syntax"
)

// reply is one line of JSON output. Its keys are a promise to the programs that read it.
type reply struct {
	Input      string      `json:"input,omitempty"`
	Name       string      `json:"name,omitempty"`
	Value      string      `json:"value,omitempty"`
	LaTeX      string      `json:"latex,omitempty"`
	Exact      *bool       `json:"exact,omitempty"`
	Approx     string      `json:"approx,omitempty"`
	ROC        []string    `json:"roc,omitempty"`
	SampleTime string      `json:"sampletime,omitempty"`
	Conditions []string    `json:"conditions,omitempty"`
	Notes      []string    `json:"notes,omitempty"`
	Steps      []replyStep `json:"steps,omitempty"`
	Error      *replyError `json:"error,omitempty"`
}

type replyStep struct {
	Rule   string `json:"rule"`
	Before string `json:"before"`
	After  string `json:"after"`
}

type replyError struct {
	Kind    fault.Kind `json:"kind"`
	Message string     `json:"message"`
	Line    int        `json:"line,omitempty"`
	Column  int        `json:"column,omitempty"`
}

func resultJSON(src *syntax.Source, r *interp.Result) string {
	line := reply{
		Input: src.Text, Name: r.Name, Value: r.Data.String(), Exact: &r.Exact, LaTeX: latexOf(r),
		Conditions: plainForms(r.Conditions), Notes: r.Notes,
	}
	if r.Approx != nil {
		line.Approx = r.Approx.String()
	}
	if !r.Region.IsZero() {
		line.ROC = []string{r.Region.Lower.String(), r.Region.Upper.String()}
	}
	if r.SampleTime != nil {
		line.SampleTime = r.SampleTime.String()
	}
	for _, step := range r.Steps {
		line.Steps = append(line.Steps, replyStep{step.Rule, fmt.Sprint(step.Before), fmt.Sprint(step.After)})
	}
	return line.String()
}

func latexOf(r *interp.Result) string {
	if _, isPage := r.Data.(interp.Page); isPage {
		return ""
	}
	return format.LaTeX(shown(r.Data))
}

func failureJSON(src *syntax.Source, err *fault.Error) string {
	return reply{Input: src.Text, Error: &replyError{err.Kind, err.Message, err.Line, err.Column}}.String()
}

func (r reply) String() string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(r) // strings and integers always encode
	return text.String()
}
