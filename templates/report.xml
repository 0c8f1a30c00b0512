{% extends "flowcert/base.xml" %}

{% block pdf_title %}Hydrant flow test report: {{ name }}{% if not is_complete %} (INCOMPLETE){% endif %}{% endblock %}
{% block shrink %}0.84{% endblock %}

{% block title %}
<text size="17" bold="true" color="{{ ink }}" leading="1.1">Hydrant Flow Test Report</text>
<text size="10.5"><b>{% if test.hydrant %}Hydrant {{ test.hydrant }}{% else %}Hydrant with no id{% endif %}</b>{% if test.location %} · {{ test.location }}{% endif %}</text>
<text color="#555b63">NFPA 291-style{% if is_hydrant_test %} · <b color="#1a1a1a">Test of the hydrant’s own capacity</b>{% endif %}{% if test.job_number %} · Job {{ test.job_number }}{% endif %}{% if test.test_id %} · Test {{ test.test_id }}{% endif %}{% if test.date %} · {{ test.date }}{% endif %}{% if points %} · Rated from point {{ rated_point }} of {{ points | length }}{% endif %}</text>
{% endblock %}

{% block running_header %}
<row gap="12">
  <text><b>Hydrant Flow Test Report</b> · {{ name | truncate(length=60) }}{% if test.test_id and test.hydrant %} · Hydrant {{ test.hydrant | truncate(length=40) }}{% endif %}</text>
  {% if not is_complete %}<text width="auto" size="9" leading="1.1" bold="true" color="#b02a2a">INCOMPLETE</text>{% endif %}
</row>
{% endblock %}

{% block footnote %}{{ identifier }} · {{ source | truncate(length=110) }} · {% endblock %}

{% block body %}

{% block revision %}
{% if reissue %}<text before="4" color="#555b63">{{ <revision reissue identifier /> }}.</text>{% endif %}
{% endblock %}

{% block summary %}
{% if not is_complete %}
<box before="6" border="#b02a2a" thickness="1" fill="#fcf0f0" padding="3.5 8">
  <row gap="9" valign="middle">
    <text width="auto" size="11" bold="true" color="#b02a2a">INCOMPLETE</text>
    <text>Not for design or certification until the errors under Findings are corrected.</text>
  </row>
</box>
{% endif %}
<row before="6" gap="4">
  <box width="auto" fill="{{ tint }}" padding="5 9" valign="middle">
    {{ <figure label={"Flow at " ~ units.rating_pressure ~ (", theoretical" if result.is_theoretical else "")} value={result.flow_at_20} unit={units.flow} size={22} note={result.range ~ " at ±" ~ result.gauge_error ~ " gauge error"} /> }}
  </box>
  {% if result.target %}
  <box width="auto" fill="{{ tint }}" padding="5 9" valign="middle">
    {{ <figure label={"Flow at " ~ result.target} value={result.flow_at_target} unit={units.flow} size={22} note="The target pressure" /> }}
  </box>
  {% endif %}
  <box width="{% if result.target %}auto{% else %}104{% endif %}" fill="{{ result.class.color }}" color="{{ result.class.text_color }}" padding="5 7" align="center" valign="middle">
    <text size="16" bold="true" leading="1.15">Class {{ result.class.name }}</text>
    <text size="9" bold="true">{{ result.class.cap | capitalize }} cap</text>
    <text size="7">{{ result.class.span }}</text>
  </box>
  <box fill="{{ tint }}" padding="{% if result.target %}3 9{% else %}5 11{% endif %}" valign="middle">
    {% if result.target %}
    <table columns="* auto" padding="0.3 0" size="8.5">
      <tr><td color="#555b63">Static</td><td align="right"><b>{{ result.static }}</b> {{ units.pressure }}</td></tr>
      <tr><td color="#555b63">Residual</td><td align="right"><b>{{ result.residual }}</b> {{ units.pressure }}</td></tr>
      <tr><td color="#555b63">Drop, {{ result.drop_percent }}</td><td align="right"><b>{{ result.drop }}</b> {{ units.pressure }}</td></tr>
      <tr><td color="#555b63">Test flow</td><td align="right"><b>{{ result.test_flow }}</b> {{ units.flow }}</td></tr>
    </table>
    {% else %}
    <row>
      <column width="auto">{{ <figure label="Static" value={result.static} unit={units.pressure} /> }}</column><space/>
      <column width="auto">{{ <figure label="Residual" value={result.residual} unit={units.pressure} /> }}</column><space/>
      <column width="auto">{{ <figure label={"Drop, " ~ result.drop_percent} value={result.drop} unit={units.pressure} /> }}</column><space/>
      <column width="auto">{{ <figure label="Test flow" value={result.test_flow} unit={units.flow} /> }}</column>
    </row>
    {% endif %}
  </box>
</row>
{% if design %}{% for verdict in design.verdicts %}
<row before="4" gap="6">
  <box width="3" fill="{% if verdict.is_met %}#278a45{% else %}#b02a2a{% endif %}"/>
  <text size="8.5"><b color="{% if verdict.is_met %}#1c6b34{% else %}#b02a2a{% endif %}">{{ verdict.headline }}</b> {{ verdict.detail }}</text>
</row>
{% endfor %}{% endif %}
{% for caution in result.cautions %}
<row before="4" gap="6"><box width="3" fill="#c77700"/><text>{{ caution }}</text></row>
{% endfor %}
{% endblock %}

{% block graph %}
<row before="8" gap="8">
  <figure name="graph" height="205" max-height="320"/>
  <figure name="sketch" width="{% if points %}136{% else %}120{% endif %}" height="205" max-height="320"/>
</row>
{% endblock %}

{% block details %}
{{ <heading title="Test record" /> }}
<table columns="auto * auto * auto *" padding="1 8 1 0">
  {# Down each column in turn, so that related entries stand together. #}
  {% set count = details | length %}{% set rows = (count + 2) // 3 %}
  {% for row in range(end=rows) %}
  <tr>
    {% for at in [row, row + rows, row + 2 * rows] %}{% if at < count %}{% set detail = details[at] %}
    <td color="#555b63">{{ detail.label }}</td>
    <td{% if detail.is_unreadable %} color="#b02a2a"{% endif %}>{% if detail.value %}{{ detail.value }}{% if detail.is_unreadable %} (unreadable){% endif %}{% else %}{{ <missing /> }}{% endif %}</td>
    {% endif %}{% endfor %}
  </tr>
  {% endfor %}
</table>
{% endblock %}

{% block points %}
{% if points %}
<table before="7" columns="30 68 58 52 64 84 104 *" padding="1.8 5" rule="#d9dce1" align="right">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5">
    <td align="left">Point</td><td>Residual ({{ units.pressure }})</td><td>Drop ({{ units.pressure }})</td><td>Of static</td><td>Flow ({{ units.flow }})</td>
    <td>At {{ units.rating_pressure }} ({{ units.flow }})</td><td>Range at ±{{ result.gauge_error }}</td><td/>
  </tr>
  {% for point in points %}
  <tr{% if point.is_rated %} fill="{{ tint }}" bold="true"{% endif %}>
    <td align="left">{{ point.number }}</td><td>{{ point.residual }}</td><td>{{ point.drop }}</td><td>{{ point.drop_percent }}</td><td>{{ point.flow }}</td>
    <td>{{ point.flow_at_20 or "–" }}</td><td>{{ point.range or "–" }}</td>
    <td align="left">{% if point.is_rated %}Rated{% if point.is_theoretical %}, theoretical{% endif %}{% elif point.is_theoretical %}Theoretical{% elif not point.flow_at_20 %}No drop{% endif %}</td>
  </tr>
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block outlets %}
<table before="7" columns="{% if points %}auto {% endif %}auto auto auto auto auto auto auto auto auto *" padding="1.8 5" rule="#d9dce1" align="right">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5">
    {% if points %}<td align="left">Point</td>{% endif %}<td align="left">Outlet</td><td align="left">Hydrant</td><td>Count</td><td>Bore ({{ units.bore }})</td><td align="left">Butt type</td><td>c</td>
    <td>Pumper factor</td><td>Pitot ({{ units.pressure }})</td><td>Flow ({{ units.flow }})</td><td align="left">Comment</td>
  </tr>
  {% if points %}
  {# Points did not flow together, so each has its own total and there is none for them all. #}
  {% for point in points %}
  {% for outlet in point.outlets %}
  <tr><td align="left">{% if loop.first %}<b>{{ point.number }}</b>{% endif %}</td><td align="left">{{ loop.index }}</td>{{ <outlet_cells outlet /> }}</tr>
  {% endfor %}
  {% if point.outlets | length > 1 %}<tr fill="{{ tint }}" bold="true"><td/><td span="8" align="left">Total at point {{ point.number }}</td><td>{{ point.flow }}</td></tr>{% endif %}
  {% endfor %}
  {% else %}
  {% for outlet in outlets %}
  <tr><td align="left">{{ loop.index }}</td>{{ <outlet_cells outlet /> }}</tr>
  {% endfor %}
  <tr fill="{{ tint }}" bold="true"><td span="8" align="left">Total test flow</td><td>{{ result.test_flow }}</td></tr>
  {% endif %}
</table>
{% endblock %}

{% block design %}
{% if design and design.steps %}
<table before="7" columns="auto * auto auto auto" padding="1.8 5" rule="#d9dce1" keep="together">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5" align="right">
    <td align="left">Design supply</td><td align="left">Working</td><td>Static ({{ units.pressure }})</td><td>Residual ({{ units.pressure }})</td>
    <td>At {{ result.target or units.rating_pressure }} ({{ units.flow }})</td>
  </tr>
  {% for step in design.steps %}
  <tr align="right">
    <td align="left">{{ step.name }}</td><td align="left">{{ step.working }}</td><td>{{ step.static }}</td><td>{{ step.residual }}</td><td>{{ step.flow_at_target }}</td>
  </tr>
  {% if loop.last %}
  <tr fill="{{ tint }}" bold="true" align="right">
    <td span="2" align="left">Design supply</td><td>{{ step.static }}</td><td>{{ step.residual }}</td><td>{{ step.flow_at_target }}</td>
  </tr>
  {% endif %}
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block fire_flow %}
{% if design and design.need %}
<table before="7" columns="auto * auto auto" padding="1.8 5" rule="#d9dce1" keep="together">
  <tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5" align="right">
    <td align="left">Needed fire flow</td><td align="left">Working</td><td>Flow ({{ units.flow }})</td><td>Hours</td>
  </tr>
  {% for step in design.need %}
  <tr align="right"{% if loop.last %} fill="{{ tint }}"{% endif %}>
    <td align="left">{{ step.name }}</td><td align="left">{{ step.working }}</td><td bold="{{ loop.last }}">{{ step.flow }}</td><td bold="{{ loop.last }}">{{ step.hours or "–" }}</td>
  </tr>
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block history %}
{% if history %}
{{ <heading title="Earlier tests of this hydrant" /> }}
<row gap="8">
  {% for earlier in history %}
  <column width="25%">
    <text><b>{{ earlier.date }}:</b> {{ earlier.flow_at_20 }} {{ units.flow }}</text>
    <text color="#555b63" size="7.5">Class {{ earlier.class }}, {{ earlier.static }} / {{ earlier.residual }} {{ units.pressure }}{% if not earlier.is_complete %}, incomplete{% endif %}</text>
  </column>
  {% endfor %}
</row>
{% endif %}
{% endblock %}

{% block findings %}
{% if findings %}
{{ <heading title="Findings" /> }}
<table columns="40 *" padding="0.8 0">
  {% for finding in findings %}
  <tr>
    <td bold="true" color="{% if finding.severity == 'error' %}#b02a2a{% else %}#8a5300{% endif %}">{{ finding.severity | capitalize }}</td>
    {% if is_complete %}
    <td>{{ finding.for_client }}</td>
    {% else %}
    <td>{{ finding.message }} <span color="#555b63">{{ finding.hint }} <span size="7">({{ finding.rule }}{% if finding.cells %}, {{ finding.cells }}{% endif %})</span></span></td>
    {% endif %}
  </tr>
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block notes %}
{% if test.notes %}
{{ <heading title="Notes" /> }}
<text>{{ test.notes }}</text>
{% endif %}
{% endblock %}

<row gap="14">
  <column>
    {% block calculation %}
    {{ <heading title="Calculation" /> }}
    <table columns="auto *" padding="0.5 7 0.5 0" size="7.5">
      {% if method.has_orifice %}<tr color="#555b63"><td>Discharge</td><td>Q = {{ method.discharge_constant }} × c × bore² × √pitot × any pumper factor</td></tr>{% endif %}
      {% if method.has_device %}<tr color="#555b63"><td>Device</td><td>Q = K × √pitot</td></tr>{% endif %}
      <tr color="#555b63"><td>Projection</td><td>Q × ((static − target) / (static − residual))<sup>0.54</sup></td></tr>
      {% for formula in method.formulas %}
      <tr><td>{{ formula.label }}</td><td>{{ formula.expression }}{% if formula.exponent %}<sup>{{ formula.exponent }}</sup>{% endif %} = <b>{{ formula.result }}</b></td></tr>
      {% endfor %}
    </table>
    {% endblock %}
  </column>
  <column width="44%">
    {{ <heading title="Basis and limits" /> }}
    <column gap="2" size="7" leading="1.2">
      {% block limits %}
      {% if not findings %}<text>The checks found no errors and no warnings.</text>{% endif %}
      {% if method.filled_values %}<text><b>* Supplied by settings,</b> not by the worksheet: {{ method.filled_values | join(sep="; ") }}.</text>{% endif %}
      {% if policy or method.settings %}<text><b>{% if policy %}Policy of {{ policy }}{% else %}Settings{% endif %}{% if method.settings %}:{% else %}.{% endif %}</b> {% if method.settings %}{{ method.settings | join(sep="; ") }}.{% endif %}</text>{% endif %}
      {% if points %}<text color="#555b63">Each point is projected on its own. The results come from point {{ rated_point }}, which has the highest flow.</text>{% endif %}
      {% if design and design.need %}<text color="#555b63">{{ design.need_basis }}</text>{% endif %}
      {% if is_hydrant_test %}
      <text color="#555b63">One hydrant was both gauged and flowed, so the result is what that hydrant could deliver at the time of the test. It is not the
        supply in the main, and is not for design. No NFPA conformance or endorsement is claimed.</text>
      {% else %}
      <text color="#555b63">The result is the supply in the main at the residual hydrant, at the time of the test. It does not show how long that supply
        lasts, what one hydrant can deliver, or how it varies with demand, tanks and pumps. No NFPA conformance or endorsement is claimed.</text>
      {% endif %}
      {% endblock %}
    </column>
  </column>
</row>

{% block certification %}
{% if is_complete %}
<row gap="14">
  <column>
    {{ <heading title="Certification" /> }}
    <text>I certify that this report is a true record of the test, and that its results follow from the readings by the method shown.</text>
    <row before="5" gap="14">
      <column gap="2">
        <signature height="38"/>
        <rule color="#555b63"/>
        <text><b>{{ test.certifier or "Certifier" }}</b>{% if test.license %}, license {{ test.license }}{% endif %}</text>
      </column>
      {% if not is_signed %}<column width="96" gap="2"><space height="38"/><rule color="#555b63"/><text>Date</text></column>{% endif %}
    </row>
  </column>
  {% if has_seal %}
  <image name="seal" before="6" width="92" height="88" align="center"/>
  {% else %}
  <box before="7" width="92" height="86" border="#c9ced6" valign="middle" align="center" color="#8b929c" size="7">Seal</box>
  {% endif %}
</row>
{% else %}
{{ <heading title="Certification" /> }}
<text>Not certified. An incomplete test cannot be certified or signed.</text>
{% endif %}
{% endblock %}

{% block map %}
{% if has_map %}
{{ <heading title="Map" /> }}
<image name="map" before="3" height="340" min-height="170" align="center"/>
{% endif %}
{% endblock %}

{% block photos %}
{% if photos %}
{{ <heading title="Photos" /> }}
{% for first in range(end=photos | length, step_by=2) %}
<row before="5" gap="14" keep="together">
  {% for at in [first, first + 1] %}
  <column gap="3" align="center">
    {% if at < photos | length %}
    <image name="{{ photos[at].image }}" height="190"/>
    <text><b>Photo {{ at + 1 }}{% if photos[at].caption %}.{% endif %}</b> {{ photos[at].caption }}</text>
    {% endif %}
  </column>
  {% endfor %}
</row>
{% endfor %}
{% endif %}
{% endblock %}

{% block closing %}{% endblock %}

{% endblock %}
