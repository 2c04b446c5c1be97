package influence.report;

import influence.facade.Picks;
import influence.runtime.Text;

/** The proof for a target, for the terminal and the page. */
public final class LeastPrice {
    private LeastPrice() {}

    /** It starts in lower case. */
    public static String sentence(Picks picks, boolean priced) {
        return priced
                ? Text.format(
                        "no list reaches the target for less than %s, and this one costs %s.",
                        Figures.plain(Math.floor(1000 * picks.leastPrice()) / 1000), Figures.plain(picks.totalPrice()))
                : Text.format(
                        "no list of fewer than %s reaches the target, and this one has %s.",
                        Figures.whole(Math.round(picks.leastPrice())), Figures.whole(picks.followers().length));
    }
}
