package dev.weir.kafka.log;

/**
 * Judges the log's entries, one after the other. The verdicts follow from the log alone, so all readers agree, and an entry
 * that was appended twice counts once.
 *
 * <p>A change is accepted if it was made from the current revision. A snapshot is accepted if its writer had read the last
 * accepted one. So each accepted snapshot lies wholly after the one before, in both topics, and whatever precedes one of them
 * can be deleted.
 */
public final class Ledger {
    private Standing standing;

    public Ledger(Standing standing) {
        this.standing = standing;
    }

    public Standing standing() {
        return standing;
    }

    /**
     * Tells whether the entry is accepted.
     *
     * @throws LogFault if its writer had read what this log does not have
     */
    public boolean judge(Entry entry, long offset) {
        Standing base = entry.base();
        boolean isCurrent = base.revision() == standing.revision();
        if (base.revision() > standing.revision()
                || base.snapshots() > standing.snapshots()
                || (isCurrent && !base.parent().equals(standing.parent()))) {
            throw new LogFault("the log has a gap: the record at offset " + offset
                    + " follows a change that it does not hold, as after a truncation." + LogFault.START_ANEW);
        }
        boolean knowsLastSnapshot = base.snapshots() == standing.snapshots();
        int schema = standing.schemaVersion();
        if (entry.body() instanceof Entry.Change change && isCurrent && schema > 0) {
            if (!change.patch().isEmpty()) {
                standing = new Standing(schema, standing.revision() + 1, entry.id(), standing.snapshots());
            }
            return true;
        }
        if (entry.body() instanceof Entry.Upgrade upgrade
                && isCurrent
                && knowsLastSnapshot
                && upgrade.schemaVersion() > schema) {
            standing = new Standing(
                    upgrade.schemaVersion(), standing.revision() + 1, entry.id(), standing.snapshots() + 1);
            return true;
        }
        if (entry.body() instanceof Entry.Checkpoint && knowsLastSnapshot) {
            standing = new Standing(schema, standing.revision(), standing.parent(), standing.snapshots() + 1);
            return true;
        }
        return false;
    }
}
