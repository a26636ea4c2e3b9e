package verify

import "github.com/symsig/symsig/internal/ball"

// hasEigenvalues compares the characteristic polynomial of a with the one that has the given roots.
func (t trial) hasEigenvalues(a dense, values []ball.Complex) Report {
	if len(values) != a.rows {
		return wrong("there are %d eigenvalues, counted with multiplicity", a.rows)
	}
	var report Report
	for _, x := range []ball.Complex{t.generic(), t.generic().TimesJ().Shift(3)} {
		product := ball.Int(1)
		for _, value := range values {
			product = a.Mul(product, a.Sub(x, value))
		}
		report = worse(report, t.compareBalls("", a.shifted(x).det(), product, t.rounding))
	}
	if report.Verdict != Differs {
		return report
	}
	for _, value := range values {
		if t.rounding == 0 && a.shifted(value).det().NonZero() {
			return wrong("%s is not an eigenvalue", decimal(value.Complex128()))
		}
	}
	return wrong("the eigenvalues, or their multiplicities, do not give the characteristic polynomial")
}

func (m dense) diagonal() (entries []ball.Complex) {
	for i := range min(m.rows, m.cols) {
		entries = append(entries, m.at(i, i))
	}
	return entries
}

func (t trial) similarity() Report {
	a, form := t.arg(0), t.out(len(t.Results)-1)
	switch {
	case t.Name == "eig" && len(t.Results) == 1:
		return t.hasEigenvalues(a, form.entries)
	case form.rows != a.rows || form.cols != a.cols:
		return wrong("the form must have the size of the matrix")
	case t.Name != "realjordan" && !form.isJordan():
		return wrong("the matrix is not made of Jordan blocks")
	case len(t.Results) > 1 && t.out(0).rank() < a.rows:
		return wrong("P is singular")
	case len(t.Results) > 1:
		return t.sameMatrix("A*P == P*J", a.times(t.out(0)), t.out(0).times(form))
	}
	values := form.diagonal()
	if t.Name == "realjordan" {
		for i := 0; i+1 < form.rows; i++ {
			if b := form.at(i+1, i); b.NonZero() {
				values[i], values[i+1] = a.Add(values[i], b.TimesJ()), a.Sub(values[i+1], b.TimesJ())
			}
		}
	}
	report := t.hasEigenvalues(a, values)
	for i := 0; i < len(values) && report.Verdict == Agrees; i++ {
		for k, before := 1, a.rows; k <= a.rows; k++ {
			rank := a.shifted(values[i]).power(k).rank()
			if claimed := form.shifted(values[i]).power(k).rank(); claimed != rank {
				return wrong("the blocks of the eigenvalue %s are wrong: (A - v*I)^%d has rank %d, not %d", decimal(values[i].Complex128()), k, rank, claimed)
			}
			if rank == before {
				break
			}
			before = rank
		}
	}
	return report
}

func (m dense) isJordan() bool {
	for k, entry := range m.entries {
		i, j := k/m.cols, k%m.cols
		if i != j && entry.NonZero() && (j != i+1 || m.Sub(entry, ball.Int(1)).NonZero() || m.Sub(m.at(i, i), m.at(j, j)).NonZero()) {
			return false
		}
	}
	return true
}

func (t trial) svd() Report {
	a := t.arg(0)
	if len(t.Results) > 1 {
		u, s, v := t.out(0), t.out(1), t.out(2)
		return all(t.sameMatrix("A == U*S*V'", a, u.times(s).times(v.adjoint())), t.orthonormal("U", u), t.orthonormal("V", v),
			triangular("S", s), triangular("S'", s.adjoint()), t.descending(s.diagonal()))
	}
	if a.rows < a.cols {
		a = a.adjoint()
	}
	values := t.out(0).entries
	squares := make([]ball.Complex, len(values))
	for i, value := range values {
		squares[i] = a.Mul(value, value)
	}
	return all(t.hasEigenvalues(a.adjoint().times(a), squares), t.descending(values))
}

func (t trial) descending(values []ball.Complex) Report {
	for i, value := range values {
		if value.Re.Sign() < 0 || i > 0 && t.arith().Sub(values[i-1], value).Re.Sign() < 0 {
			return wrong("the singular values do not descend to 0 or above")
		}
	}
	return Report{}
}
