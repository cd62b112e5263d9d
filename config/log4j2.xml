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
    <Root level="warn">
      <AppenderRef ref="stderr"/>
    </Root>
  </Loggers>
</Configuration>
