package dev.basketrho.core.change.attribution;

import static dev.basketrho.core.change.MissionShop.CHANGE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.core.change.DailyChecks;
import dev.basketrho.core.change.MissionShop;
import dev.basketrho.core.change.history.SalesByStep;
import dev.basketrho.core.change.history.ShopSnapshot;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class GroupShiftTest {
    @Test
    void oneProductIsEnoughToFindThatTheRestOfItsShelfHasShifted() {
        assertThat(hasShiftedWithFirstGift(MissionShop.GIFTS_FOR_TOYS)).isTrue();
        assertThat(hasShiftedWithFirstGift(MissionShop.move(0, 49, CHANGE))).isFalse();
    }

    private static boolean hasShiftedWithFirstGift(MissionShop.Habit habit) {
        ShopSnapshot shop =
                new DailyChecks().over(MissionShop.days(CHANGE + 4, habit, (day, mission) -> 30), id -> false).shop;
        List<String> ids = shop.ids();
        List<Integer> gifts = ids.stream()
                .filter(id -> MissionShop.shelfOf(id).equals("Gifts"))
                .map(ids::indexOf)
                .toList();
        BitSet flagged = new BitSet();
        flagged.set(ids.indexOf("p0"));
        return new GroupShift(shop, new SalesByStep(shop)).hasShelfShifted(ids.indexOf("p0"), CHANGE, gifts, flagged);
    }
}
