package dev.weir.kafka.log;

/**
 * Where a whole state lies in the snapshots' topic. Chunks of other snapshots may lie between its own.
 *
 * @param topic the id of that topic
 * @param bytes the length of its text, before compression
 * @param logOffset where its writer stood in the log
 */
public record Snapshot(
        String topic, String id, long firstChunk, long lastChunk, int chunks, long bytes, long logOffset) {}
