package dev.weir.desktop;

import dev.weir.testing.Threads;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.event.KeyEvent;
import java.io.File;
import javax.imageio.ImageIO;

/** Presses keys through the display's server, as fast as that takes them. */
final class Keyboard {
    private final Robot robot = Threads.unchecked(Robot::new);

    /** Takes lower-case letters, digits, spaces and line breaks. */
    void type(String text) {
        text.chars().forEach(letter -> press(KeyEvent.getExtendedKeyCodeForChar(letter)));
    }

    /** Holds the keys down together. */
    void press(int... keys) {
        for (int key : keys) {
            robot.keyPress(key);
        }
        for (int i = keys.length - 1; i >= 0; i--) {
            robot.keyRelease(keys[i]);
        }
    }

    void screenshot(String name) {
        File file = new File("target/screenshots", name + ".png");
        file.getParentFile().mkdirs();
        Threads.unchecked(() -> ImageIO.write(robot.createScreenCapture(new Rectangle(520, 400)), "png", file));
    }
}
