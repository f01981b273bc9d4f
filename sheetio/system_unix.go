//go:build unix

package sheetio

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

func isDiskFull(err error) bool {
	return errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG)
}

func isDenied(err error) bool {
	return errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS)
}

func isInUse(err error) bool { return errors.Is(err, syscall.EBUSY) }

// inherit gives the draft the permissions of the file it replaces and, where allowed, its owner.
func inherit(draft *os.File, old fs.FileInfo) {
	if s, ok := old.Sys().(*syscall.Stat_t); ok && draft.Chown(int(s.Uid), int(s.Gid)) != nil {
		_ = draft.Chown(-1, int(s.Gid))
	}
	_ = draft.Chmod(old.Mode().Perm()) // some file systems have no modes
}

func replaceFile(draft, path string) error {
	if err := os.Rename(draft, path); err != nil {
		return err
	}
	// Syncing the folder makes the rename last; either version is whole without it.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}
