// Package series reads a series of prices or returns from a file.
package series
