//go:build !windows

package main

import (
	"cmp"
	"os"
	"strings"

	"golang.org/x/text/language"
)

// ownsConsole reports whether the window would close with the program, which happens only on Windows.
func ownsConsole() bool { return false }

func systemLanguage() language.Tag {
	locale, _, _ := strings.Cut(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")), ".")
	return language.Make(locale)
}
