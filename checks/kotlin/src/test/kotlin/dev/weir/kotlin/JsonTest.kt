package dev.weir.kotlin

import dev.weir.json.StateJson
import dev.weir.json.StateJsonException
import dev.weir.persistence.Persistence
import dev.weir.persistence.PersistenceException
import dev.weir.selectors.Entities
import dev.weir.store.Store
import dev.weir.store.Undoable
import io.vavr.collection.Vector
import io.vavr.control.Option
import java.nio.file.Path
import java.time.Instant
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import tools.jackson.module.kotlin.jacksonTypeRef
import tools.jackson.module.kotlin.kotlinModule

class JsonTest {
    sealed interface Shape
    data class Circle(val radius: Double) : Shape
    data class Group(val shapes: List<Shape>) : Shape
    data object Dot : Shape
    object Nothingness : Shape

    sealed class Screen {
        data class Editor(val zoom: Int) : Screen()
        data object Home : Screen()
    }

    enum class Mood { CALM }

    @JvmInline
    value class Id(val number: Long)

    data class Drawing(
        val id: Id,
        val shapes: List<Shape>,
        val layers: Vector<Shape>,
        val screen: Screen,
        val tags: Set<String>,
        val moods: Map<String, Mood>,
        val corner: Pair<Int, Int>,
        val note: String?,
        val savedAt: Option<Instant>,
        val isOpen: Boolean,
        val xOffset: Int,
    ) {
        val size get() = shapes.size
    }

    private val drawing = Drawing(
        Id(7),
        listOf(Circle(1.5), Group(listOf(Dot, Nothingness))),
        Vector.of(Dot),
        Screen.Editor(2),
        setOf("b", "a"),
        mapOf("me" to Mood.CALM),
        1 to 2,
        null,
        Option.of(Instant.EPOCH),
        true,
        3,
    )

    private inline fun <reified T : Any> json() = StateJson.of(jacksonTypeRef<T>()).configure { it.addModule(kotlinModule()) }

    private inline fun <reified T : Any> copyOf(value: T) = json<T>().run { fromJson(toJson(value)) }

    @Test
    fun `data classes, sealed types, objects and collections come back`() {
        assertThat(copyOf(drawing)).isEqualTo(drawing)
        val bare = drawing.copy(shapes = emptyList(), screen = Screen.Home, tags = emptySet(), moods = emptyMap(), note = "")
        assertThat(copyOf(bare)).isEqualTo(bare)
        assertThat(copyOf<Action>(Clear)).isSameAs(Clear)
        assertThat(copyOf(Undoable.of(drawing))).isEqualTo(Undoable.of(drawing))
    }

    @Test
    fun `a class of a sealed type is named, and a computed property is left out`() {
        assertThat(json<Action>().toTree(Search("t"))).hasToString("""{"type":"Search","text":"t"}""")
        assertThat(json<Drawing>().toTree(drawing).propertyNames()).contains("isOpen", "xOffset").doesNotContain("size")
    }

    @Test
    fun `one edit among many rows is one small operation, whose inverse keeps the other rows`() {
        val before = App(Entities.of((1..20_000L).map { Todo(it, "todo") }, Todo::id))
        val after = reducer.reduce(before, Finish(501))
        val patch = json<App>().diff(before, after)
        assertThat(patch).hasToString("""[{"op":"replace","path":"/todos/500/value/isDone","value":true}]""")
        val applied = json<App>().apply(before, patch)
        assertThat(applied).isEqualTo(after)
        assertThat(applied.todos.get(500).get()).isSameAs(before.todos.get(500).get())
    }

    @Test
    fun `an edit inside a list of a sealed type names its place`() {
        val after = drawing.copy(shapes = listOf(Circle(2.5), drawing.shapes[1]))
        val patch = json<Drawing>().diff(drawing, after)
        assertThat(patch).hasToString("""[{"op":"replace","path":"/shapes/0/radius","value":2.5}]""")
        val applied = json<Drawing>().apply(drawing, patch)
        assertThat(applied).isEqualTo(after)
        assertThat(applied.shapes[1]).isSameAs(drawing.shapes[1])
    }

    @JvmInline
    value class Name(val text: String)

    data class Owned(val id: Id, val parent: Id?, val name: Name, val alias: Name?, val count: UInt)

    @Test
    fun `each value class is patched by itself`() {
        val before = Owned(Id(1), null, Name("a"), null, 1u)
        val edits = listOf(
            before.copy(id = Id(2)),
            before.copy(parent = Id(2)),
            before.copy(name = Name("b")),
            before.copy(alias = Name("b")),
            before.copy(count = UInt.MAX_VALUE),
        )
        val patches = edits.map { json<Owned>().diff(before, it) }
        assertThat(patches.map { it.single()["path"].asString() }).containsExactly("/id", "/parent", "/name", "/alias", "/count")
        assertThat(patches.map { json<Owned>().apply(before, it) }).isEqualTo(edits)
    }

    data class Cached(val title: String) {
        val length by lazy { title.length }
    }

    @Test
    fun `a lazy property is computed anew`() {
        assertThat(copyOf(Cached("tea")).length).isEqualTo(3)
    }

    class Account(private val balance: Int) {
        fun balance() = balance
    }

    @Test
    fun `what would not come back is refused`() {
        assertThatThrownBy { copyOf(Account(500)) }.isInstanceOf(StateJsonException::class.java).hasMessageContaining("balance")
    }

    @Test
    fun `null is refused where the type forbids it`() {
        assertThatThrownBy { json<Todo>().fromJson("""{"id":1,"title":null,"isDone":true}""") }
            .isInstanceOf(StateJsonException::class.java)
            .hasMessageContainingAll("/title", "null")
    }

    @Test
    fun `without Jackson's Kotlin module the error names it`(@TempDir folder: Path) {
        val attempts = listOf(
            { StateJson.of(App::class.java).toJson(App()) },
            { StateJson.of(Todo::class.java).toJson(Todo(1, "tea")) },
            { StateJson.of(Action::class.java).toJson(Search("t")) },
            { StateJson.of(Search::class.java).fromJson("""{"text":"t"}""") },
            { StateJson.of(App::class.java).diff(App(), App(query = "t")) },
        )
        assertThat(attempts).allSatisfy { attempt ->
            assertThatThrownBy { attempt() }
                .isInstanceOf(StateJsonException::class.java)
                .hasMessageContaining("jackson-module-kotlin")
        }
        assertThatThrownBy { Store.builder(App(), reducer).plugin(Persistence.open(folder, App::class.java)).build() }
            .isInstanceOf(PersistenceException::class.java)
            .hasMessageContaining("jackson-module-kotlin")
    }
}
