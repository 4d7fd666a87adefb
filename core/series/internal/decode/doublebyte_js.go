package decode

import "syscall/js"

// doubleByte gives the host's decoder of an East Asian encoding, as the four
// tables would add 0.4 MB to the download.
func doubleByte(name string) func([]byte) string {
	return func(data []byte) (text string) {
		defer func() {
			if recover() != nil { // a Node built without ICU lacks them; numbers and dates still read
				text = fromUTF8(data)
			}
		}()
		bytes := js.Global().Get("Uint8Array").New(len(data))
		js.CopyBytesToJS(bytes, data)
		return js.Global().Get("TextDecoder").New(name).Call("decode", bytes).String()
	}
}
