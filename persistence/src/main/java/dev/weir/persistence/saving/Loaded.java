package dev.weir.persistence.saving;

import dev.weir.json.stored.StoredJson;
import dev.weir.persistence.files.SavedFiles;
import io.vavr.Lazy;

/**
 * The value that a folder held.
 *
 * @param likeness how the files compare with what the value would write. That takes as long as a save, so it is asked only
 *     before the files are first changed
 */
record Loaded<T>(T value, SavedFiles files, Lazy<StoredJson.Likeness> likeness) {}
