{% extends "flowcert/base.xml" %}

{% block pdf_title %}Hydrant flow test reports{% endblock %}
{% block header %}{% if is_first %}{{ super() }}{% else %}<text><b>Hydrant Flow Test Reports</b> · Contents</text>{% endif %}{% endblock %}

{% block title %}
<text size="17" bold="true" color="{{ ink }}" leading="1.1">Hydrant Flow Test Reports</text>
<text color="#555b63">NFPA 291-style · Contents · {{ count }}</text>
{% endblock %}

{% block running_header %}<text><b>Hydrant Flow Test Reports</b> · Contents</text>{% endblock %}
{% block page_number %}{% endblock %}

{% block body %}
{% if is_first %}
{% block notice %}
<box before="8" fill="{{ tint }}" padding="5 8" size="8.5">
  <text><b>This binder is a reading copy.</b>
  {% if is_signed %}It carries no signatures. The signed reports are the separate files, and only those can be verified.
  {% elif is_alone %}It has no signature fields, and none of the data that a reviewer recomputes from.
  {% else %}The separate reports carry the signature fields and the readings that a reviewer recomputes from.{% endif %}</text>
</box>
{% endblock %}
{% endif %}
{% block list %}
<table before="8" columns="auto auto * auto auto 32 auto 40" padding="2 5" rule="#d9dce1">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5">
    <td>Test</td><td>Hydrant</td><td>Location</td><td>Date</td><td align="right">At {{ units.rating_pressure }} ({{ units.flow }})</td><td>Class</td><td>Status</td><td align="right">Page</td>
  </tr>
  {% for report in reports %}
  <tr link="{{ report.page }}">
    <td>{{ report.name | truncate(length=30) }}</td>
    <td>{{ (report.hydrant or "–") | truncate(length=30) }}</td>
    <td>{{ (report.location or "") | truncate(length=70) }}</td>
    <td>{{ report.date or "–" }}</td>
    <td align="right">{{ report.flow_at_20 }}</td>
    <td>{{ <chip class={report.class} /> }}</td>
    <td>{% if report.is_complete %}Complete{% else %}<b color="#b02a2a">Incomplete</b>{% endif %}</td>
    <td align="right">{{ report.page }}</td>
  </tr>
  {% endfor %}
</table>
{% endblock %}
{% endblock %}
