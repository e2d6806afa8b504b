package dev.weir.examples.board;

record Person(String id, String name) {}
