package dev.weir.examples.desktop;

import java.nio.file.Path;

/**
 * A file as the table has it. The texts are made once, by the scan, since sorting compares each many times.
 *
 * @param folder relative to the scanned one
 * @param type interned, so that grouping by it reads no text
 */
record FileRow(Path path, String name, String folder, String type, long bytes) {
    App.Pin asPin() {
        return new App.Pin(path, name, bytes);
    }
}
