package dev.weir.examples.board;

import io.vavr.control.Option;
import java.util.List;

/** A task as it is saved. It holds only its assignee's id, so renaming a person edits one row. */
record Task(String id, String text, Column column, Option<String> assignee, List<String> labels) {}
