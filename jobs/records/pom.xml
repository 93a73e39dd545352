<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.basketrho</groupId>
    <artifactId>basketrho</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>basketrho-records</artifactId>
  <description>Classes generated from the Avro schemas in schemas/.</description>

  <dependencies>
    <dependency>
      <groupId>dev.basketrho</groupId>
      <artifactId>basketrho-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <!-- Declared here so that a user's build gets the tested versions, since Maven takes the nearest declaration. -->
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-compress</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-codec</groupId>
      <artifactId>commons-codec</artifactId>
    </dependency>
    <dependency>
      <groupId>commons-io</groupId>
      <artifactId>commons-io</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <sourceDirectory>${project.basedir}/../../schemas</sourceDirectory>
              <stringType>String</stringType>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Avro's constructors take every field, so a new field would take away the one that a release has offered. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>released-constructors</id>
            <phase>process-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <macrodef name="constructor">
                  <attribute name="file"/>
                  <text name="code"/>
                  <sequential>
                    <!-- The mark keeps a second build from adding it again. -->
                    <replaceregexp file="${project.build.directory}/generated-sources/avro/dev/basketrho/avro/@{file}" encoding="UTF-8"
                                   match="(\(\) \{\})(?! /\*released\*/)" replace="\1 /*released*/ @{code}"/>
                  </sequential>
                </macrodef>
                <constructor file="RelatedProducts.java"><![CDATA[
                  public RelatedProducts(java.time.Instant windowEnd, String productId, java.util.List<RelatedProduct> related,
                      java.util.List<ScoredProduct> similar, java.util.List<ScoredProduct> substitutes, java.util.List<ScoredProduct> complements) {
                    this(windowEnd, productId, related, similar, substitutes, complements,
                        new ListBasis(java.util.List.of(), java.util.List.of(), java.util.List.of()));
                  }

                  public RelatedProducts(java.time.Instant windowEnd, String productId, java.util.List<RelatedProduct> related,
                      java.util.List<ScoredProduct> similar, java.util.List<ScoredProduct> substitutes, java.util.List<ScoredProduct> complements,
                      ListBasis basis) {
                    this(windowEnd, productId, related, similar, substitutes, complements, basis, 0, null);
                  }
                ]]></constructor>
                <constructor file="FallbackLists.java"><![CDATA[
                  public FallbackLists(java.time.Instant windowEnd, String productId, java.util.List<FallbackProduct> similar,
                      java.util.List<FallbackProduct> substitutes, java.util.List<FallbackProduct> complements) {
                    this(windowEnd, productId, similar, substitutes, complements, 0, null, null);
                  }
                ]]></constructor>
                <constructor file="RhoUpdate.java"><![CDATA[
                  public RhoUpdate(java.time.Instant windowEnd, String productA, String productB, Double rho, Double previousRho,
                      Long basketsBoth, Boolean watched) {
                    this(windowEnd, productA, productB, rho, previousRho, basketsBoth, watched, 0);
                  }
                ]]></constructor>
                <constructor file="Alert.java"><![CDATA[
                  public Alert(java.time.Instant windowEnd, String alertId, String kind, String productId, String relatedId,
                      Double rhoBefore, Double rhoAfter, String message, java.util.List<String> also) {
                    this(windowEnd, alertId, kind, productId, relatedId, rhoBefore, rhoAfter, message, also, null);
                  }

                  public Alert(java.time.Instant windowEnd, String alertId, String kind, String productId, String relatedId,
                      Double rhoBefore, Double rhoAfter, String message, java.util.List<String> also, Double basketsPerWeek) {
                    this(windowEnd, alertId, kind, productId, relatedId, rhoBefore, rhoAfter, message, also, basketsPerWeek,
                        "", null, "", "", "", "");
                  }
                ]]></constructor>
                <constructor file="state/SaleLine.java"><![CDATA[
                  public SaleLine(String productId, Long timeMs, Long quantityMicros, Long priceMicros, String source, Long position,
                      String lineId) {
                    this(productId, timeMs, quantityMicros, priceMicros, source, position, lineId, false);
                  }
                  public SaleLine(String productId, Long timeMs, Long quantityMicros, Long priceMicros, String source, Long position,
                      String lineId, Boolean timeIsBorrowed) {
                    this(productId, timeMs, quantityMicros, priceMicros, source, position, lineId, timeIsBorrowed, "", "", 0L, false, false, false, "");
                  }
                ]]></constructor>
                <constructor file="state/TableLayout.java"><![CDATA[
                  public TableLayout(Integer separator, Boolean numbered, Boolean basketPerLine, java.util.List<String> header,
                      java.util.Map<String, java.util.List<Integer>> columns, Boolean nameForMissingId, Boolean fillDown, String dateOrder,
                      java.util.List<String> decimalComma, Boolean timeAboveIsDefault, Long latestAllowedMs) {
                    this(separator, numbered, basketPerLine, header, columns, nameForMissingId, fillDown, dateOrder, decimalComma,
                        timeAboveIsDefault, latestAllowedMs, false, false, null, java.util.List.of());
                  }
                  public TableLayout(Integer separator, Boolean numbered, Boolean basketPerLine, java.util.List<String> header,
                      java.util.Map<String, java.util.List<Integer>> columns, Boolean nameForMissingId, Boolean fillDown, String dateOrder,
                      java.util.List<String> decimalComma, Boolean timeAboveIsDefault, Long latestAllowedMs, Boolean backslashEscapes,
                      Boolean countsDays, BasketRow basketRow, java.util.List<RowTest> rowTests) {
                    this(separator, numbered, basketPerLine, header, columns, nameForMissingId, fillDown, dateOrder, decimalComma,
                        timeAboveIsDefault, latestAllowedMs, backslashEscapes, countsDays, basketRow, rowTests, java.util.List.of(), 0,
                        java.util.List.of(), "LINE", false, Long.MIN_VALUE, Long.MAX_VALUE, false);
                  }
                ]]></constructor>
                <constructor file="state/FileChunk.java"><![CDATA[
                  public FileChunk(String path, String source, TableLayout layout, Long offset, Integer length, Long firstLine,
                      String basketAbove, Long timeAboveMs, Long checksum, Long earliestSaleMs, String fault) {
                    this(path, source, layout, offset, length, firstLine, basketAbove, timeAboveMs, checksum, earliestSaleMs, fault, 0L);
                  }
                  public FileChunk(String path, String source, TableLayout layout, Long offset, Integer length, Long firstLine,
                      String basketAbove, Long timeAboveMs, Long checksum, Long earliestSaleMs, String fault, Long testsFailedAbove) {
                    this(path, source, layout, offset, length, firstLine, basketAbove, timeAboveMs, checksum, earliestSaleMs, fault,
                        testsFailedAbove, 0, false, false, 0L, false, false);
                  }
                ]]></constructor>
                <constructor file="state/StoredBaskets.java"><![CDATA[
                  public StoredBaskets(Long windowEndMs, Long earliestMs, Long latestMs, java.util.List<String> ids, java.nio.ByteBuffer packed) {
                    this(windowEndMs, earliestMs, latestMs, ids, packed, java.nio.ByteBuffer.allocate(0));
                  }
                ]]></constructor>
                <constructor file="state/RuleMemory.java"><![CDATA[
                  public RuleMemory(String rule, Double rho, Boolean fired) {
                    this(rule, rho, fired, java.util.List.of());
                  }
                ]]></constructor>
                <constructor file="state/KnownFile.java"><![CDATA[
                  public KnownFile(String name, Long length, Long checksum) {
                    this(name, length, checksum, 0, Long.MIN_VALUE, Long.MAX_VALUE, -1, false);
                  }
                ]]></constructor>
                <constructor file="state/FollowedFile.java"><![CDATA[
                  public FollowedFile(String name, Long length, Long checksum) {
                    this(name, length, checksum, 0, Long.MIN_VALUE, Long.MAX_VALUE, -1);
                  }
                ]]></constructor>
                <constructor file="state/FollowedFiles.java"><![CDATA[
                  public FollowedFiles(java.util.Map<String, String> stamps, java.util.List<FollowedFile> files, String dateOrder,
                      Boolean idsAreNames) {
                    this(stamps, files, dateOrder, idsAreNames, java.util.Map.of());
                  }
                ]]></constructor>
                <constructor file="state/Manifest.java"><![CDATA[
                  public Manifest(Long basketGapMs, Integer maxBasketSize, String timezone, Long horizonMs, Long windowMs, Long minBaskets,
                      Long minUnitsMicros, Integer topK, Double minChange, Boolean allPairs, java.util.List<String> exclude, String dateOrder,
                      Boolean idsAreNames, Long basketRetentionMs, Long salesRetentionMs, java.util.List<String> topics, Long latestSaleMs,
                      java.util.List<KnownFile> files) {
                    this(basketGapMs, maxBasketSize, timezone, horizonMs, windowMs, minBaskets, minUnitsMicros, topK, minChange, allPairs,
                        exclude, dateOrder, idsAreNames, basketRetentionMs, salesRetentionMs, topics, latestSaleMs, files,
                        java.util.Map.of(), java.util.List.of());
                  }
                  public Manifest(Long basketGapMs, Integer maxBasketSize, String timezone, Long horizonMs, Long windowMs, Long minBaskets,
                      Long minUnitsMicros, Integer topK, Double minChange, Boolean allPairs, java.util.List<String> exclude, String dateOrder,
                      Boolean idsAreNames, Long basketRetentionMs, Long salesRetentionMs, java.util.List<String> topics, Long latestSaleMs,
                      java.util.List<KnownFile> files, java.util.Map<String, java.util.Map<String, java.util.List<Integer>>> learned,
                      java.util.List<String> where) {
                    this(basketGapMs, maxBasketSize, timezone, horizonMs, windowMs, minBaskets, minUnitsMicros, topK, minChange, allPairs,
                        exclude, dateOrder, idsAreNames, basketRetentionMs, salesRetentionMs, topics, latestSaleMs, files, learned, where,
                        ((Number) getClassSchema().getField("ledger_retention_ms").defaultVal()).longValue(), null);
                  }
                ]]></constructor>
                <constructor file="state/HeldChanges.java"><![CDATA[
                  public HeldChanges(Long windowEndMs, java.util.List<String> ids, java.util.List<Long> productBaskets,
                      java.util.List<Long> productUnitsMicros, java.util.List<Long> productCompany, java.util.List<Integer> pairFirst,
                      java.util.List<Integer> pairSecond, java.util.List<Long> pairBaskets) {
                    this(windowEndMs, ids, productBaskets, productUnitsMicros, productCompany, pairFirst, pairSecond, pairBaskets,
                        java.util.List.of());
                  }
                  public HeldChanges(Long windowEndMs, java.util.List<String> ids, java.util.List<Long> productBaskets,
                      java.util.List<Long> productUnitsMicros, java.util.List<Long> productCompany, java.util.List<Integer> pairFirst,
                      java.util.List<Integer> pairSecond, java.util.List<Long> pairBaskets, java.util.List<Long> pairBonuses) {
                    this(windowEndMs, ids, productBaskets, productUnitsMicros, productCompany, pairFirst, pairSecond, pairBaskets,
                        pairBonuses, java.util.List.of(), java.util.List.of());
                  }
                ]]></constructor>
                <constructor file="state/ProductTotals.java"><![CDATA[
                  public ProductTotals(Long baskets, Long unitsMicros, Long company) {
                    this(baskets, unitsMicros, company, 0L, 0L);
                  }
                ]]></constructor>
                <constructor file="state/RankerMemory.java"><![CDATA[
                  public RankerMemory(Long weighedFromMs, Boolean hasCatalog, Long fingerprint, Long rankedAtMs, Long lastWindowMs,
                      Boolean isStale, Long rankedLines, Integer entered, java.util.List<String> eligible, java.util.List<String> rare) {
                    this(weighedFromMs, hasCatalog, fingerprint, rankedAtMs, lastWindowMs, isStale, rankedLines, entered, eligible, rare,
                        java.util.List.of());
                  }
                ]]></constructor>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
