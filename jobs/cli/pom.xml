<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.basketrho</groupId>
    <artifactId>basketrho</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>basketrho-cli</artifactId>
  <description>The commands, the embedded cluster and the runnable jar.</description>

  <properties>
    <prometheus.version>1.3.10</prometheus.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.basketrho</groupId>
      <artifactId>basketrho-batch</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.basketrho</groupId>
      <artifactId>basketrho-simulator</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-clients</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-statebackend-rocksdb</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-metrics-prometheus</artifactId>
      <version>${flink.version}</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-core</artifactId>
      <version>${prometheus.version}</version>
    </dependency>
    <dependency>
      <groupId>io.prometheus</groupId>
      <artifactId>prometheus-metrics-exporter-pushgateway</artifactId>
      <version>${prometheus.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-jdk14</artifactId>
      <version>${slf4j.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.basketrho</groupId>
      <artifactId>basketrho-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <configuration>
          <createDependencyReducedPom>false</createDependencyReducedPom>
          <filters>
            <filter>
              <artifact>*:*</artifact>
              <excludes>
                <exclude>**/module-info.class</exclude>
                <exclude>META-INF/MANIFEST.MF</exclude>
                <exclude>META-INF/DEPENDENCIES</exclude>
                <exclude>META-INF/native-image/**</exclude>
                <!-- LAPACK's bindings, and RocksDB for 32 bits. -->
                <exclude>org/bytedeco/openblas/*/*jniopenblas.*</exclude>
                <exclude>org/bytedeco/openblas/*/*openblas_full*</exclude>
                <exclude>librocksdbjni-linux32*</exclude>
              </excludes>
            </filter>
            <!-- Of ICU's data, telling code pages apart needs only the alphabets. -->
            <filter>
              <artifact>com.ibm.icu:icu4j</artifact>
              <excludes>
                <exclude>com/ibm/icu/impl/data/icudata/*/*.*</exclude>
              </excludes>
            </filter>
          </filters>
        </configuration>
        <executions>
          <!-- For a cluster: without what Flink's lib/ folder has. -->
          <execution>
            <id>job-jar</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/basketrho-job.jar</outputFile>
              <artifactSet>
                <excludes>
                  <exclude>org.apache.flink:flink-annotations</exclude>
                  <exclude>org.apache.flink:flink-clients</exclude>
                  <exclude>org.apache.flink:flink-connector-base</exclude>
                  <exclude>org.apache.flink:flink-connector-datagen</exclude>
                  <exclude>org.apache.flink:flink-connector-files</exclude>
                  <exclude>org.apache.flink:flink-core*</exclude>
                  <exclude>org.apache.flink:flink-datastream*</exclude>
                  <exclude>org.apache.flink:flink-file-sink-common</exclude>
                  <exclude>org.apache.flink:flink-hadoop-fs</exclude>
                  <exclude>org.apache.flink:flink-metrics-*</exclude>
                  <exclude>org.apache.flink:flink-queryable-*</exclude>
                  <exclude>org.apache.flink:flink-rpc-*</exclude>
                  <exclude>org.apache.flink:flink-runtime</exclude>
                  <exclude>org.apache.flink:flink-shaded-*</exclude>
                  <exclude>org.apache.flink:flink-statebackend-*</exclude>
                  <exclude>org.apache.flink:flink-streaming-java</exclude>
                  <exclude>com.esotericsoftware:*</exclude>
                  <exclude>com.ververica:*</exclude>
                  <exclude>org.apache.commons:commons-math3</exclude>
                  <exclude>org.slf4j:*</exclude>
                  <exclude>tools.profiler:*</exclude>
                </excludes>
              </artifactSet>
              <filters combine.children="append">
                <filter>
                  <artifact>dev.basketrho:basketrho-cli</artifact>
                  <excludes>
                    <exclude>META-INF/services/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.basketrho.cli.JobMain</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
          <execution>
            <id>runnable-jar</id>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/basketrho.jar</outputFile>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.basketrho.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                    <Add-Opens>java.base/java.lang java.base/java.util java.base/java.nio java.base/sun.nio.ch</Add-Opens>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The test shop and the feed's checks serve the system tests too. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
