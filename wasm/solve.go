package main

import "tailweight/core/engine"

func init() { offer("solve", engine.Solve) }
