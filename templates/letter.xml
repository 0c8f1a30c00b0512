{% extends "flowcert/base.xml" %}

{% block pdf_title %}Review of hydrant flow tests: {{ verdict }}{% endblock %}

{% block title %}
<text size="17" bold="true" color="{{ ink }}" leading="1.1">Review of Hydrant Flow Tests</text>
<text color="#555b63" size="9">{{ date }}{% if policy %} · Under the policy of {{ policy }}{% endif %}</text>
{% endblock %}

{% block running_header %}<text><b>Review of Hydrant Flow Tests</b> · {{ date }}</text>{% endblock %}

{% block body %}

{% block opening %}
{% if certifiers or projects or reference %}
<table before="10" columns="auto *" padding="0.5 12 0.5 0" size="9.5">
  {% if certifiers %}<tr><td color="#555b63">To</td><td>{{ certifiers }}</td></tr>{% endif %}
  {% if projects %}<tr><td color="#555b63">Re</td><td>{{ projects }}</td></tr>{% endif %}
  {% if reference %}<tr><td color="#555b63">Our reference</td><td>{{ reference }}</td></tr>{% endif %}
</table>
{% endif %}
{% set is_accepted = verdict == "acceptable" %}
<box before="10" border="{{ '#278a45' if is_accepted else '#b02a2a' }}" thickness="1" fill="{{ '#f0f8f2' if is_accepted else '#fcf0f0' }}" padding="6 9">
  <text size="10"><b size="12" color="{{ '#1c6b34' if is_accepted else '#b02a2a' }}">The package is {{ verdict }}.</b> {{ tally }}.</text>
</box>
<text before="8" size="9.5">We recomputed each test from its raw readings, and compared the results with the figures that you state.
{% if corrections %}Please make the corrections below, and submit the package again.{% elif is_accepted and unmet_limits %}No corrections are required, but not every limit is met.{% elif is_accepted %}No corrections are needed.{% else %}Please submit the readings.{% endif %}</text>
{% endblock %}

{% block unmet_limits %}
{% if unmet_limits %}
{{ <heading title="Limits that are not met" /> }}
<text size="9">These do not count against the package, since they are not binding:</text>
<table before="2" columns="auto *" padding="1.5 6 1.5 0" size="9">
  {% for limit in unmet_limits %}<tr><td>•</td><td>{{ limit }}{{ "." if loop.last else ";" }}</td></tr>{% endfor %}
</table>
{% endif %}
{% endblock %}

{% block corrections %}
{% if corrections %}
<space height="3"/>
{{ <heading title="Corrections" /> }}
<table columns="auto *" padding="2.5 6 2.5 0" size="9">
  {% for item in corrections %}
  <tr><td bold="true" align="right">{{ loop.index }}.</td><td>{% if item.subject %}<b>{{ item.subject }}.</b> {% endif %}{{ item.message }} <i>{{ item.hint }}</i></td></tr>
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block comments %}
{% if comments %}
{{ <heading title="The reviewer's comments" /> }}
{% for comment in comments %}<text before="{{ 0 if loop.first else 4 }}" size="9">{{ comment }}</text>{% endfor %}
<space height="3"/>
{% endif %}
{% endblock %}

{% block remarks %}
{% if remarks %}
{{ <heading title="For your information" /> }}
<table columns="auto *" padding="1.5 6 1.5 0" size="8.5">
  {% for item in remarks %}<tr><td>•</td><td>{% if item.subject %}<b>{{ item.subject }}.</b> {% endif %}{{ item.message }}</td></tr>{% endfor %}
</table>
{% endif %}
{% endblock %}

{% block signature %}
<row before="30" gap="20" keep="together" size="8.5">
  <column width="260" gap="2"><rule color="#555b63"/><text>{% if reviewer %}{{ reviewer }}, reviewer{% else %}Reviewer{% endif %}{% if company %}, {{ company }}{% endif %}</text></column>
  <column width="110" gap="2"><rule color="#555b63"/><text>Date</text></column>
</row>
{% endblock %}

{% block tests %}
{% if tests %}<space height="8"/>{{ <heading title="Each test" /> }}{% endif %}
{% for test in tests %}
<column before="{{ 3 if loop.first else 10 }}" keep="together" gap="3">
  <box fill="{{ tint }}" padding="3 6">
    <row gap="10">
      <text size="9"><b>{{ test.name | truncate(length=80) }}</b>{% if test.hydrant and test.hydrant != test.name %} · Hydrant {{ test.hydrant | truncate(length=60) }}{% endif %}{% if test.location %} · {{ test.location | truncate(length=100) }}{% endif %}{% if test.date %} · {{ test.date }}{% endif %}</text>
      <text width="auto" size="9" bold="true" color="{{ '#1c6b34' if test.verdict == 'acceptable' else '#b02a2a' }}">{{ test.verdict | capitalize }}</text>
    </row>
  </box>
  <row gap="14">
    <table width="166" columns="* auto" padding="1 0 1 6">
      {% for check in test.checklist %}
      <tr><td>{{ check.name }}</td><td align="right" bold="{{ check.state == 'failed' }}" color="{% if check.state == 'failed' %}#b02a2a{% elif check.state == 'note' %}#8a5300{% elif check.state == 'passed' %}#1c6b34{% else %}#555b63{% endif %}">{{ check.state | capitalize }}</td></tr>
      {% endfor %}
    </table>
    <column gap="3" before="1">
      <text>{{ test.result or "The readings cannot be computed" }}.</text>
      {% if test.points %}
      <table columns="auto auto auto auto *" padding="1.2 7 1.2 0" rule="#d9dce1" align="right" size="7.5">
        <tr head="true" color="#555b63"><td align="left">Point</td><td>Residual ({{ units.pressure }})</td><td>Flow ({{ units.flow }})</td><td>At {{ units.rating_pressure }} ({{ units.flow }})</td><td/></tr>
        {% for point in test.points %}
        <tr><td align="left">{{ point.number }}</td><td>{{ point.residual }}</td><td>{{ point.flow }}</td><td>{{ point.flow_at_20 or "–" }}</td><td align="left">{% if point.is_rated %}Rated{% endif %}</td></tr>
        {% endfor %}
      </table>
      <space height="2"/>
      {% endif %}
      {% if test.figures %}
      <table columns="auto auto auto auto *" padding="1.2 7 1.2 0" rule="#d9dce1" align="right" size="7.5">
        <tr head="true" color="#555b63"><td/><td>Claimed</td><td>Recomputed</td><td>Difference</td><td/></tr>
        {% for figure in test.figures %}
        <tr color="{{ '#b02a2a' if figure.differs else '#1a1a1a' }}"><td align="left">{{ figure.label }}</td><td>{{ figure.claimed }}</td><td>{{ figure.recomputed }}</td><td>{{ figure.difference }}</td><td align="left">{{ figure.remark | capitalize }}</td></tr>
        {% endfor %}
      </table>
      {% elif test.result %}<text color="#555b63">{% if test.readings %}No stated result was found on the page.{% else %}No results were stated to compare with.{% endif %}</text>{% endif %}
      {% for demand in test.demands %}<text><b color="{{ '#1c6b34' if demand.is_met else '#b02a2a' }}">{{ demand.headline }}</b> {{ demand.detail }}</text>{% endfor %}
      {% for signature in test.signatures %}<text size="7.5" color="#555b63">{{ signature }}</text>{% endfor %}
    </column>
  </row>
  {% if test.readings %}
  <table before="1" columns="104 92 34 *" padding="1.5 6" rule="#d9dce1" valign="middle" size="8">
    <tr head="true" color="#555b63" size="7.5"><td>Read from the page</td><td>Read as</td><td>Page</td><td>As printed in {{ test.printed_in | truncate(length=60) }}</td></tr>
    {% for reading in test.readings %}
    <tr><td>{{ reading.label }}</td><td bold="true">{{ reading.value }}</td><td>{{ reading.page }}</td><td>{% if reading.snippet %}<image name="{{ reading.snippet }}" height="{{ reading.snippet_height }}"/>{% elif reading.is_typed %}<i>Typed by the reviewer</i>{% endif %}</td></tr>
    {% endfor %}
  </table>
  {% endif %}
</column>
{% endfor %}
{% endblock %}

{% block files %}
<space height="4"/>
{{ <heading title="Files received" /> }}
<table columns="* 52 262" padding="1.8 6 1.8 0" rule="#d9dce1">
  <tr head="true" color="#555b63" size="7.5"><td>File</td><td>Read as</td><td>SHA-256</td></tr>
  {% for file in files %}
  <tr><td>{{ file.name }}{% if file.reason %}<br/><span size="7" color="#555b63">{{ file.reason }}</span>{% endif %}</td><td>{{ file.kind }}</td><td size="7" leading="1.43">{{ file.sha256 or "Not read" }}</td></tr>
  {% endfor %}
</table>
{% for signature in other_signatures %}<text before="3" size="7.5" color="#555b63">{{ signature }}</text>{% endfor %}
{% endblock %}

{% block limits %}
{{ <heading title="Basis of this review" /> }}
<text size="7.5" color="#555b63">The method is NFPA 291-style{% if settings %}, with these settings: {{ settings | join(sep="; ") }}{% endif %}.
{% if not has_policy %}No policy was given, so the usual limits were used.{% endif %}
The review shows whether the results follow from the readings. It cannot show that the readings were taken as stated.
{% if has_trust %}Signers were checked against the certificates on file; revocation was not checked.{% else %}The identity of any signer was not checked.{% endif %}</text>
{% endblock %}

{% endblock %}
