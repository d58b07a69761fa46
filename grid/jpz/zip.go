package jpz

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// unzip returns the puzzle in a zip archive, or data itself if that is none.
func unzip(data []byte) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte("PK")) {
		return data, nil
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return nil, fmt.Errorf("a damaged zip archive: %w", err)
	}
	files := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return strings.HasSuffix(f.Name, "/") || strings.HasPrefix(path.Base(f.Name), ".") // as macOS adds
	})
	if len(files) > 1 {
		files = slices.DeleteFunc(files, func(f *zip.File) bool {
			return !slices.Contains([]string{".xml", ".jpz", ""}, strings.ToLower(path.Ext(f.Name)))
		})
	}
	if len(files) != 1 {
		return nil, fmt.Errorf("the zip archive holds %d XML files, but a .jpz has one", len(files))
	}
	name := text.Excerpt(files[0].Name)
	if files[0].UncompressedSize64 > grid.MaxBytes {
		return nil, fmt.Errorf("%s in the zip archive is larger than the limit of %d MiB", name, grid.MaxBytes>>20)
	}
	content, err := files[0].Open()
	if err == nil {
		data, err = io.ReadAll(content) // which fails past the stated size
	}
	if err != nil {
		return nil, fmt.Errorf("%s in the zip archive: %w", name, err)
	}
	return data, nil
}

func writeZip(w io.Writer, content []byte) error {
	firstDay := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC) // one puzzle always gives the same bytes
	archive := zip.NewWriter(w)
	file, err := archive.CreateHeader(&zip.FileHeader{Name: "puzzle.xml", Method: zip.Deflate, Modified: firstDay})
	if err == nil {
		_, err = file.Write(content)
	}
	return errors.Join(err, archive.Close())
}
