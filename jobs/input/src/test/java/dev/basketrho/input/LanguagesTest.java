package dev.basketrho.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.basketrho.avro.RejectedLine;
import dev.basketrho.avro.state.SaleLine;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.FormatStyle;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class LanguagesTest extends InputTest {
    private static final Till TILL = Till.of(10, Till.WORDS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        Nº Ticket;Fecha;Artículo;Unidades;Precio unitario                 | windows-1252
        Número do Pedido;Data da Venda;Produto;Qtde;Preço Unitário        | windows-1252
        N° de commande;Date;Désignation;Qté;Prix unitaire TTC             | windows-1252
        Bon-Nr.;Datum;Artikelbezeichnung;Stückzahl;Einzelpreis (€)        | windows-1252
        Numero scontrino;Data;Prodotto;Quantità;Prezzo                    | windows-1252
        Bonnummer;Datum;Omschrijving;Aantal;Prijs per stuk                | UTF-8
        Nr paragonu;Data sprzedaży;Nazwa towaru;Ilość;Cena brutto         | windows-1250
        Číslo účtenky;Datum;Název zboží;Množství;Cena za kus              | windows-1250
        FİŞ NO;TARİH;ÜRÜN ADI;MİKTAR;BİRİM FİYAT                          | windows-1254
        订单号;日期;商品名称;数量;单价                                        | GBK
        訂單編號;日期;商品名稱;數量;單價                                      | Big5
        注文番号;注文日;商品名;数量;単価                                      | Shift_JIS
        주문번호;주문일자;상품명;수량;단가                                     | EUC-KR
        Номер чека;Дата;Товар;Количество;Цена                             | windows-1251
        """)
    void columnNamesInTheirOwnCodePage(String header, String encoding) throws IOException {
        String text = TILL.lines(header, "{basket};{date};{product};{quantity};{price}");

        assertThat(Reading.of(Files.write(folder.resolve("in.csv"), text.getBytes(Charset.forName(encoding))))
                        .described())
                .isEqualTo(TILL.described());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        windows-1250 | mléko;máslo;čaj;rohlík;sýr;řízek
        windows-1250 | masło;żółty ser;bułka
        windows-1250 | tejföl;kenyér;túró;szőlő
        windows-1251 | молоко
        windows-1251 | хлеб;чай
        windows-1253 | γάλα;ψωμί;τυρί
        windows-1254 | şeker;yoğurt;çay;fındık
        GBK          | 牛奶;面包
        GBK          | 苹果;鸡蛋;大米;绿茶
        Big5         | 牛奶;麵包;雞蛋;綠茶
        Shift_JIS    | 牛乳;パン;お茶
        Shift_JIS    | ｺｰﾋｰ;ﾊﾟﾝ;ｷﾞｭｳﾆｭｳ
        EUC-JP       | 牛乳;パン;おにぎり
        EUC-KR       | 우유;빵;라면
        EUC-KR       | 김치;사과
        windows-1252 | café
        windows-1252 | crème brûlée;Müsli;jalapeño;smørrebrød;pão;caffè;£1 bag
        windows-1252 | crème;pâté;bière
        windows-1252 | piña;jamón
        """)
    void aFewNamesTellTheCodePage(String encoding, String names) throws IOException {
        String text = "order,item\n1," + names.replace(";", "\n1,") + "\n";

        assertThat(Reading.of(Files.write(folder.resolve("in.csv"), text.getBytes(Charset.forName(encoding))))
                        .plan
                        .products())
                .containsOnlyKeys(names.split(";", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2,50 Kč   | windows-1250
        2,50 zł   | windows-1250
        2,50 руб. | windows-1251
        2,50 TL   | windows-1254
        2,50 €    | windows-1252
        R$ 2,50   | windows-1252
        S/ 2.50   | UTF-8
        ₺2,50     | UTF-8
        2.5元     | UTF-8
        ￥2.5     | GBK
        2.5円     | Shift_JIS
        """)
    void currencyMarks(String price, String encoding) throws IOException {
        String text = "order;item;date;price\n1;tea;2024-03-13;" + price + "\n";

        assertThat(Reading.of(Files.write(folder.resolve("in.csv"), text.getBytes(Charset.forName(encoding))))
                        .described())
                .containsExactly("tea 2024-03-13T00:00:00Z 1 2.5");
    }

    /** The JDK writes them, in each style that a shop system would take from it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "es", "es-MX", "pt-BR", "pt-PT", "fr", "de", "it", "nl", "pl", "cs", "tr", "zh", "zh-TW", "ja", "ko",
                "ru", "en-US"
            })
    void everyMonthAndHalfOfTheDay(String language) throws IOException {
        List<LocalDateTime> times = Stream.of(Month.values())
                .map(month -> LocalDateTime.of(2024, month, 13 + month.getValue(), 2 * month.getValue() - 2, 5))
                .toList();
        for (DateTimeFormatter form : List.of(
                DateTimeFormatter.ofLocalizedDateTime(FormatStyle.MEDIUM),
                DateTimeFormatter.ofLocalizedDateTime(FormatStyle.LONG, FormatStyle.SHORT),
                DateTimeFormatter.ofLocalizedDateTime(FormatStyle.FULL, FormatStyle.MEDIUM),
                DateTimeFormatter.ofPattern("dd/MM/yyyy hh:mm:ss a"),
                DateTimeFormatter.ofPattern("yyyy/M/d a h:mm"),
                DateTimeFormatter.ofPattern(language.matches("zh.*|ja|ko") ? "yyyy年M月d日 H時mm分" : "d-MMM-yyyy HH:mm"))) {
            String text = times.stream()
                    .map(time -> "1;tea;"
                            + form.withLocale(Locale.forLanguageTag(language)).format(time) + "\n")
                    .collect(Collectors.joining("", "order;item;date\n", ""));

            Reading reading = read(text);

            assertThat(reading.rejected).extracting(RejectedLine::getRaw).isEmpty();
            assertThat(reading.sales)
                    .as(text)
                    .extracting(SaleLine::getTimeMs)
                    .isEqualTo(times.stream()
                            .map(time -> time.toInstant(ZoneOffset.UTC).toEpochMilli())
                            .toList());
        }
    }
}
