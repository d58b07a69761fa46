// Gen learns the worths of the classic tiles, with the built-in list for games.
package main

import (
	"bytes"
	"context"
	"log"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/internal/atomicfile"
)

const games, seed = 8000, 1

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	words, err := dawg.FromList(game.List())
	if err != nil {
		return err
	}
	g, err := play.New(words, play.Classic())
	if err != nil {
		return err
	}
	worths, err := g.Learn(context.Background(), games, seed)
	if err != nil {
		return err
	}
	file := bytes.NewBufferString("# Learned by go generate. Do not edit.\n")
	if err := worths.Write(file); err != nil {
		return err
	}
	return atomicfile.WriteFile("internal/worths/classic.worths", file.Bytes())
}
