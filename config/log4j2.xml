<?xml version="1.0" encoding="UTF-8"?>
<!-- All logging, the libraries' too. It goes to stderr, where procServ or the journal keeps it. -->
<Configuration status="error" shutdownHook="disable">
  <Appenders>
    <Console name="stderr" target="SYSTEM_ERR" direct="true">
      <PatternLayout pattern="%d{ISO8601_OFFSET_DATE_TIME_HHCMM} %-5level %c{1}: %enc{%m}{CRLF}%n"/>
    </Console>
    <Select>
      <SystemPropertyArbiter propertyName="tuneioc.state">
        <RollingFile name="puts" fileName="${sys:tuneioc.state}/put.log" filePattern="${sys:tuneioc.state}/put.log.%i"
                     createOnDemand="true">
          <PatternLayout pattern="%enc{%m}{CRLF}%n" charset="UTF-8"/>
          <SizeBasedTriggeringPolicy size="10 MB"/>
          <DefaultRolloverStrategy max="9" fileIndex="min"/>
        </RollingFile>
      </SystemPropertyArbiter>
      <DefaultArbiter>
        <Null name="puts"/>
      </DefaultArbiter>
    </Select>
  </Appenders>
  <Loggers>
    <Logger name="putlog" level="info">
      <AppenderRef ref="puts"/>
    </Logger>
    <Logger name="org.tuneioc" level="info"/>
    <!-- A fault that comes and goes must not fill the disk: after a burst, one line in five seconds. The PVs miss none. -->
    <Logger name="org.tuneioc.publish.SourcePvs" level="info">
      <BurstFilter level="warn" rate="0.2" maxBurst="20"/>
    </Logger>
    <Logger name="org.tuneioc.publish.LastError" level="info">
      <BurstFilter level="warn" rate="0.2" maxBurst="20"/>
    </Logger>
    <!-- It warns on a host that has only a loopback interface. -->
    <Logger name="io.netty.util.internal.MacAddressUtil" level="error"/>
    <Root level="warn">
      <AppenderRef ref="stderr"/>
    </Root>
  </Loggers>
</Configuration>
