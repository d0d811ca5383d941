// Package sheet keeps text from becoming a formula in a spreadsheet.
package sheet

import "strings"

// Text puts an apostrophe before a cell that a spreadsheet would run.
func Text(cell string) string {
	if text := strings.TrimLeft(cell, " "); text != "" && strings.ContainsRune("=+-@\t\r\n", rune(text[0])) {
		return "'" + cell
	}
	return cell
}
