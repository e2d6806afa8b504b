package dev.weir.examples.board;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import dev.weir.json.StateJson;
import dev.weir.json.StateJsonException;
import java.util.List;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Mono;

/** Turns a request's body into an action. Weir's reader is stricter than Spring's, and says where the JSON is wrong. */
final class ActionReader {
    /** Room for the longest text, even if every character of it is escaped. */
    static final int MAX_BODY = 16 * 1024;

    private static final StateJson<Action> JSON = StateJson.of(Action.class)
            .configure(mapper ->
                    mapper.changeDefaultNullHandling(any -> JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL)));

    ActionReader() {
        // Jackson takes a lock while it first meets a type, and no event loop should wait for that.
        JSON.toTree(new Action.Add("id", "text", Column.TODO));
        JSON.toTree(new Action.Move("id", Column.TODO));
        JSON.toTree(new Action.Rename("id", "text"));
        JSON.toTree(new Action.Remove("id"));
        JSON.toTree(new Action.Assign("id", "person"));
        JSON.toTree(new Action.Unassign("id"));
        JSON.toTree(new Action.SetLabels("id", List.of("label")));
        JSON.toTree(new Action.AddPerson("id", "name"));
        JSON.toTree(new Action.RenamePerson("id", "name"));
        JSON.toTree(new Action.RemovePerson("id"));
    }

    Mono<Action> read(ServerHttpRequest request) {
        return DataBufferUtils.join(request.getBody(), MAX_BODY)
                .map(ActionReader::drain)
                .defaultIfEmpty(new byte[0])
                .map(JSON::fromJson)
                .onErrorMap(
                        StateJsonException.class,
                        malformed -> new ResponseStatusException(HttpStatus.BAD_REQUEST, malformed.getMessage()))
                .onErrorMap(
                        DataBufferLimitException.class,
                        oversized -> new ResponseStatusException(
                                HttpStatus.CONTENT_TOO_LARGE,
                                "Reading the action: the body is over " + MAX_BODY + " bytes. Send a shorter one."));
    }

    private static byte[] drain(DataBuffer buffer) {
        byte[] bytes = new byte[buffer.readableByteCount()];
        buffer.read(bytes);
        DataBufferUtils.release(buffer);
        return bytes;
    }
}
