//go:build unix

package atomicfile_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/internal/atomicfile"
)

func TestWriteFile(t *testing.T) {
	Convey("With an old file", t, func() {
		folder := t.TempDir()
		path := filepath.Join(folder, "log")
		So(os.WriteFile(path, []byte("old "), 0o640), ShouldBeNil)
		content := func(path string) string {
			data, _ := os.ReadFile(path)
			return string(data)
		}
		Convey("a descriptor that is open on it is added to", func() {
			log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
			So(err, ShouldBeNil)
			defer log.Close()
			So(atomicfile.WriteFile(fmt.Sprint("/dev/fd/", log.Fd()), []byte("new")), ShouldBeNil)
			So(content(path), ShouldEqual, "old new")
		})
		Convey("if it is read-only, it stays", func() {
			So(os.Chmod(path, 0o440), ShouldBeNil)
			So(atomicfile.WriteFile(path, []byte("new")).Error(), ShouldContainSubstring, "read-only")
			So(content(path), ShouldEqual, "old ")
		})
		Convey("its mode and owner stay", func() {
			_ = os.Chown(path, 1234, 1234) // only root may
			before, _ := os.Stat(path)
			So(atomicfile.WriteFile(path, []byte("new")), ShouldBeNil)
			after, _ := os.Stat(path)
			So(after.Mode(), ShouldEqual, before.Mode())
			So(after.Sys().(*syscall.Stat_t).Uid, ShouldEqual, before.Sys().(*syscall.Stat_t).Uid)
		})
		Convey("if it is another user's, it is replaced and never written into", func() {
			if os.Getuid() != 0 {
				return // only root can act as two users
			}
			So(errors.Join(os.Chmod(filepath.Dir(folder), 0o777), os.Chmod(folder, 0o777), os.Chmod(path, 0o666)), ShouldBeNil)
			So(os.Link(path, path+".old"), ShouldBeNil)
			So(syscall.Seteuid(1234), ShouldBeNil)
			err := atomicfile.WriteFile(path, []byte("new"))
			So(syscall.Seteuid(0), ShouldBeNil)
			So(err, ShouldBeNil)
			So([]string{content(path), content(path + ".old")}, ShouldResemble, []string{"new", "old "})
		})
		Convey("a dangling link stays a link, and its target is made", func() {
			link := filepath.Join(folder, "link")
			So(os.Symlink("absent", link), ShouldBeNil)
			So(atomicfile.WriteFile(link, []byte("new")), ShouldBeNil)
			So(content(filepath.Join(folder, "absent")), ShouldEqual, "new")
		})
		Convey("a discarded content leaves nothing behind", func() {
			f, err := atomicfile.Create(path)
			So(err, ShouldBeNil)
			f.Discard()
			entries, _ := os.ReadDir(folder)
			So(entries, ShouldHaveLength, 1)
			So(content(path), ShouldEqual, "old ")
		})
	})
}
