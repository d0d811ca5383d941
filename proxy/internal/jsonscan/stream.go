package jsonscan

// Container finds the end of an array or object that arrives in pieces, in
// constant memory.
type Container struct {
	depth             int
	inString, escaped bool
}

// Feed takes the next piece. If the container ends in it, Feed returns true
// and the number of bytes that belong to the container.
func (c *Container) Feed(piece []byte) (n int, closed bool) {
	depth, inString, escaped := c.depth, c.inString, c.escaped
	for i, b := range piece {
		switch {
		case escaped:
			escaped = false
		case inString:
			escaped, inString = b == '\\', b != '"'
		case b == '"':
			inString = true
		case b == '[' || b == '{':
			depth++
		case b == ']' || b == '}':
			if depth--; depth == 0 {
				return i + 1, true
			}
		}
	}
	*c = Container{depth, inString, escaped}
	return len(piece), false
}
