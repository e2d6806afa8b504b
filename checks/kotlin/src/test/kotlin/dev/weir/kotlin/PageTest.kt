package dev.weir.kotlin

import dev.weir.json.Migration
import dev.weir.persistence.Persistence
import dev.weir.persistence.PersistenceException
import dev.weir.selectors.Entities
import dev.weir.store.Lens
import dev.weir.store.Store
import java.nio.file.Path
import kotlin.io.path.readText
import org.assertj.core.api.Assertions.assertThat
import org.assertj.core.api.Assertions.assertThatThrownBy
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.io.TempDir
import tools.jackson.module.kotlin.kotlinModule

/** Runs what docs/kotlin.md shows and says. */
class PageTest {
    @TempDir
    lateinit var folder: Path

    @Test
    fun `handlers change the state, and selectors emit only another answer`() {
        val heard = mutableListOf<String>()
        Store.create(App(), reducer).use { store ->
            store.select(heading).subscribe(heard::add)
            listOf(Add(Todo(1, "tea")), Search("t"), Search("t"), Finish(1), Finish(1), Clear).forEach(store::dispatch)
        }
        assertThat(heard).containsExactly(
            "0 open, looking for ''",
            "1 open, looking for ''",
            "1 open, looking for 't'",
            "0 open, looking for 't'",
            "0 open, looking for ''",
        )
    }

    @Test
    fun `a lens keeps the instance where copy does not`() {
        val app = reducer.reduce(App(query = "t"), Add(Todo(1, "tea", isDone = true)))
        assertThat(reducer.reduce(app, Search("t"))).isSameAs(app)
        assertThat(reducer.reduce(app, Finish(1))).isSameAs(app)
        assertThat(reducer.reduce(app, Finish(2))).isSameAs(app)
    }

    @Test
    fun `a lens without a wither is refused with the remedy`() {
        assertThatThrownBy { Lens.of(App::query) }
            .isInstanceOf(IllegalArgumentException::class.java)
            .hasMessageContaining("wither")
    }

    private fun addTea(): App {
        val saved = Persistence.builder(folder, App::class.java)
            .configure { it.addModule(kotlinModule()) }
            .open()
        Store.builder(App(), reducer).plugin(saved).build().use { store ->
            store.dispatch(Add(Todo(1, "tea")))
        }
        return reopened(Persistence.builder(folder, App::class.java), App())
    }

    private fun <S : Any> reopened(builder: Persistence.Builder<S>, initial: S): S =
        Store.builder<S, Action>(initial) { state, _ -> state }
            .plugin(builder.configure { it.addModule(kotlinModule()) }.open())
            .build()
            .use { it.state() }

    @Test
    fun `a saved state comes back`() {
        assertThat(addTea().todos.values()).containsExactly(Todo(1, "tea"))
    }

    data class Themed(val todos: Entities<Long, Todo>, val query: String, val theme: String = "dark")

    @Test
    fun `a new property opens with its default`() {
        val old = addTea()
        assertThat(reopened(Persistence.builder(folder, Themed::class.java), Themed(App().todos, "", "light")))
            .isEqualTo(Themed(old.todos, "", "dark"))
    }

    data class Owned(val todos: Entities<Long, Todo>, val query: String, val owner: String?)

    @Test
    fun `a new property without a default needs a migration`() {
        val old = addTea()
        val builder = Persistence.builder(folder, Owned::class.java)
        val initial = Owned(App().todos, "", "me")
        assertThatThrownBy { reopened(builder, initial) }
            .isInstanceOf(PersistenceException::class.java)
            .hasMessageContainingAll("/owner", "migration")
        assertThat(reopened(builder.version(2).migration(1, Migration.addField("/owner", null)), initial))
            .isEqualTo(Owned(old.todos, "", null))
    }

    @Test
    fun `every Kotlin block of the page is code of this module`() {
        fun squeezed(code: String) = code.filterNot(Char::isWhitespace)
        val sources = Path.of("src/test/kotlin").toFile().walk().filter { it.isFile }.joinToString { squeezed(it.readText()) }
        val blocks = Regex("```kotlin\\R(.*?)```", RegexOption.DOT_MATCHES_ALL)
            .findAll(Path.of("../../docs/kotlin.md").readText())
            .map { it.groupValues[1] }
        assertThat(blocks.toList()).isNotEmpty().allMatch { squeezed(it) in sources }
    }
}
