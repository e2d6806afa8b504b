package dev.weir.examples.desktop;

import dev.weir.examples.disk.Text;

/** A column that the table can be sorted by. */
enum Column {
    NAME("Name"),
    FOLDER("Folder"),
    TYPE("Type"),
    SIZE("Size");

    final String title;

    Column(String title) {
        this.title = title;
    }

    String textOf(FileRow row) {
        return switch (this) {
            case NAME -> row.name();
            case FOLDER -> row.folder();
            case TYPE -> row.type();
            case SIZE -> Text.size(row.bytes());
        };
    }
}
