package dev.weir.spring;

/** What one kind of server needs for a slow client. Each method takes the server's own request, and ignores another's. */
interface Sockets {

    /** Left alone, the system would buffer megabytes of old events. */
    void limitSendBuffer(Object request, int bytes);

    /** Tells whether a write to the response waits for the socket, though the server's API says that it does not. */
    default boolean mayBlock(Object request) {
        return false;
    }
}
