// Package browser tests the editor in headless Chromium. It is a module of its own,
// so that the library does not depend on a browser driver.
package browser
