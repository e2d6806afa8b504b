package dev.weir.kafka.log;

/**
 * What the log has decided up to some point.
 *
 * @param schemaVersion that of the state, or 0 while there is none
 * @param revision counts the accepted changes
 * @param parent the id of the record that made this revision, which tells apart two histories of one length
 * @param snapshots counts the accepted snapshots
 */
public record Standing(int schemaVersion, long revision, String parent, long snapshots) {
    public static final Standing EMPTY = new Standing(0, 0, "", 0);
}
