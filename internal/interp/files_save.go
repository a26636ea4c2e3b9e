package interp

import (
	"fmt"
	"maps"
	"slices"

	"github.com/symsig/symsig/expr"
	"github.com/symsig/symsig/internal/fault"
	"github.com/symsig/symsig/internal/safefile"
	"github.com/symsig/symsig/internal/saved"
)

func save(c *Call) Value {
	c.standAlone()
	if isSheet(c.Text(0)) {
		c.Refuse(0, "writes a script: for a table of numbers use writematrix")
	}
	fault.Check(safefile.Write(c.Destination(0), saved.Script(c.Scope().Context(), c.ev.records())))
	return Value{}
}

func (s *Session) records() (records []saved.Record) {
	for _, name := range slices.Sorted(maps.Keys(s.domains)) {
		records = append(records, saved.Symbol{Name: name, Domain: s.domains[name]})
	}
	for _, name := range slices.Sorted(maps.Keys(s.signals)) {
		records = append(records, saved.Signal(name))
	}
	for _, relation := range s.assumptions {
		records = append(records, saved.Assumption{Relation: relation})
	}
	for _, name := range slices.Sorted(maps.Keys(s.variables)) {
		v := s.variables[name]
		if text, ok := v.Data.(Text); ok {
			v.Data = saved.Text{Content: string(text)}
		}
		records = append(records, saved.Variable{
			Name: name, Params: v.params, Data: v.Data, Region: v.Region, SampleTime: v.SampleTime,
			Conditions: v.conditions, Inexact: v.inexact, Decimals: v.decimals,
		})
	}
	return records
}

func restore(c *Call) Value {
	c.standAlone()
	clauses := make([]string, c.Len())
	for i := range clauses {
		clauses[i] = c.Text(i)
	}
	c.ev.offset = c.Nodes[0].Offset
	switch record := saved.Read(c.Scope().Context(), clauses).(type) {
	case saved.Symbol:
		checkAssignable(record.Name)
		return c.declare(func(ev *evaluator) { ev.setDomain(record.Name, record.Domain) })
	case saved.Signal:
		c.ev.signals[string(record)] = true
	case saved.Assumption:
		relation := c.ev.inDeclaredDomains(variable{Value: Scalar(record.Relation)}).trees()[0]
		return c.declare(func(ev *evaluator) { ev.assumeRelation(relation) })
	case saved.Variable:
		checkAssignable(record.Name)
		c.ev.variables[record.Name] = c.ev.inDeclaredDomains(variable{
			Value:  Value{Data: restoredData(record.Data), Region: record.Region, SampleTime: record.SampleTime},
			params: record.Params, conditions: record.Conditions, inexact: record.Inexact, decimals: record.Decimals,
		})
	}
	return Value{}
}

func restoredData(data fmt.Stringer) fmt.Stringer {
	switch text, ok := data.(saved.Text); {
	case !ok:
		return data
	case text.Page:
		return Page(text.Content)
	default:
		return Text(text.Content)
	}
}

// inDeclaredDomains does to v what the session's declarations would have done, had they come after it.
func (ev *evaluator) inDeclaredDomains(v variable) variable {
	parts := slices.Concat(v.trees(), v.conditions, []*expr.Expr{v.SampleTime, v.Region.Lower, v.Region.Upper})
	for _, name := range slices.Sorted(maps.Keys(ev.domains)) {
		usual := expr.Symbol(name)
		holdsIt := slices.ContainsFunc(parts, func(e *expr.Expr) bool { return e != nil && e.Has(usual) })
		if holdsIt && !slices.ContainsFunc(v.params, usual.Equal) {
			v = ev.substitute(v, []*expr.Expr{usual}, []*expr.Expr{ev.symbol(name)})
		}
	}
	return v
}
