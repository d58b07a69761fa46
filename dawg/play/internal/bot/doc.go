// Package bot chooses turns, and learns the worths of tiles by self-play.
package bot
