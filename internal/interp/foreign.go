package interp

func foreignAdvice(string) string { return "" }
