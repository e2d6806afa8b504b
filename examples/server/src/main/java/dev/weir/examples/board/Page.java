package dev.weir.examples.board;

import java.io.IOException;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.web.reactive.function.server.HandlerFunction;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

/** The page's files. They are read at the start, because Spring's resource handler would open them on an event loop. */
final class Page {
    private Page() {}

    static RouterFunction<ServerResponse> routes() throws IOException {
        return RouterFunctions.route()
                .GET("/", file("index.html", "text/html"))
                .GET("/board.css", file("board.css", "text/css"))
                .GET("/board.js", file("board.js", "text/javascript"))
                .GET("/api.js", file("api.js", "text/javascript"))
                .GET("/card.js", file("card.js", "text/javascript"))
                .GET("/dom.js", file("dom.js", "text/javascript"))
                .GET("/sidebar.js", file("sidebar.js", "text/javascript"))
                .GET("/feed.js", file("feed.js", "text/javascript"))
                .GET("/icon.svg", file("icon.svg", "image/svg+xml"))
                .build();
    }

    private static HandlerFunction<ServerResponse> file(String name, String type) throws IOException {
        byte[] content = new ClassPathResource("board/" + name, Page.class.getClassLoader()).getContentAsByteArray();
        MediaType mediaType = MediaType.parseMediaType(type + ";charset=utf-8");
        return request -> ServerResponse.ok().contentType(mediaType).bodyValue(content);
    }
}
