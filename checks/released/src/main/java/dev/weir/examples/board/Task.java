package dev.weir.examples.board;

record Task(String id, String text, Column column) {}
