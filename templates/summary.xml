{% extends "flowcert/base.xml" %}

{% component summary_head(@ink) -%}
<tr head="true" fill="{{ ink }}" color="white" bold="true" size="7.5">{{ body }}</tr>
{%- endcomponent %}

{% component summary_place(hydrant, has_zones) -%}
<td>{{ hydrant.name | truncate(length=24) }}</td><td>{{ (hydrant.location or "") | truncate(length=44) }}{% if has_zones and hydrant.zone %}<span color="#555b63">{% if hydrant.location %} · {% endif %}{{ hydrant.zone | truncate(length=20) }}</span>{% endif %}</td>
{%- endcomponent %}

{% component summary_more(list, sheet) -%}
{% if list.more %}<text before="3" color="#555b63">And {{ list.more }} more, on the {{ sheet }} sheet of results.xlsx.</text>{% endif %}
{%- endcomponent %}

{% block pdf_title %}Hydrant flow test summary{% endblock %}

{% block title %}
<text size="17" bold="true" color="{{ ink }}" leading="1.1">Hydrant Flow Test Summary</text>
<text color="#555b63">NFPA 291-style · As of {{ as_of }}{% if period %} · Tests of {{ period }}{% endif %}</text>
{% endblock %}

{% block running_header %}<text><b>Hydrant Flow Test Summary</b> · As of {{ as_of }}</text>{% endblock %}
{% block footnote %}{{ files | truncate(length=130) }} · {% endblock %}

{% block body %}
{% set has_zones = zones.shown | length > 0 %}

{% block counts %}
{% if unread %}
<box before="6" border="#b02a2a" fill="#fcf0f0" padding="4 8"><text><b color="#b02a2a">Some tests are missing here.</b> These could not be read: {{ unread }}.</text></box>
{% endif %}
<row before="8" gap="4">
  <box fill="{{ tint }}" padding="5 8">{{ <figure label="Computed" value={counts.computed} size={18} note={counts.complete ~ " complete, " ~ counts.incomplete ~ " incomplete"} /> }}</box>
  <box fill="{{ tint }}" padding="5 8">{{ <figure label="Unusable" value={counts.unusable} size={18} note="Readings that give no result" /> }}</box>
  <box fill="{{ tint }}" padding="5 8">{{ <figure label="Untested" value={counts.untested} size={18} note="Rows with no readings" /> }}</box>
  <box border="#c9ced6" padding="5 8">{{ <figure label="Tests and rows in all" value={rows} size={18} note={"Hydrants: " ~ hydrants} /> }}</box>
</row>
<text before="5" color="#555b63">Below, each hydrant counts once, by its latest usable test. Such a test gives a class to {{ rated or "none" }} of the {{ hydrants }}{% if rated_incomplete %}, and for {{ rated_incomplete }} of those it is incomplete{% endif %}.
{% if rated_of_several %}For {{ rated_of_several }} it has several points, and the highest flow counts. {% endif %}{% if without_id %}Rows with no hydrant id count as hydrants of their own, and make up {{ without_id }} of them.{% endif %}
{% if inventory %}The inventory, {{ inventory.file | truncate(length=60) }}, lists {{ inventory.listed }} of the hydrants, including {{ inventory.untested }} with no test, in service or not.{% if inventory.unlisted != "0" %} It lacks {{ inventory.unlisted }} that the worksheets name.{% endif %}{% endif %}</text>
{% if look_alikes %}
<box before="5" border="#c77700" fill="#fdf6ea" padding="4 8"><text><b color="#8a5300">Some hydrants may be counted twice.</b> Ids that look alike were counted apart in {{ look_alikes }} case{% if look_alikes != "1" %}s{% endif %}, so declines may be missed. They are under “To check”.</text></box>
{% endif %}
{% endblock %}

{% block classes %}
{% if rated %}
<row gap="16">
  <column width="38%">
    {{ <heading title="Hydrants by class" /> }}
    <figure name="classes" before="4" height="128"/>
  </column>
  <column>
    {{ <heading title={"Spread of flow at " ~ units.rating_pressure} /> }}
    <figure name="spread" before="4" height="128"/>
  </column>
</row>
<row before="5" gap="8" size="7.5">
  {% for item in classes %}
  <row gap="5" valign="middle">
    <column width="20" size="8">{{ <chip class={item.class} /> }}</column>
    <text><b>{{ item.count }}</b> ({{ item.share }}), {{ item.class.cap }}<br/><span color="#555b63">{{ item.class.span }}</span></text>
  </row>
  {% endfor %}
</row>
{% endif %}
{% endblock %}

{% block zones %}
{% if has_zones %}
{{ <heading title="By zone" /> }}
<table columns="* 50 44 38 38 38 38 auto auto" padding="1.8 5" rule="#d9dce1" align="right">
  {% <summary_head> %}<td align="left">Zone</td><td>Hydrants</td><td>Rated</td><td>AA</td><td>A</td><td>B</td><td>C</td><td>Lowest ({{ units.flow }})</td><td>Median ({{ units.flow }})</td>{% </summary_head> %}
  {% for zone in zones.shown %}
  <tr><td align="left">{{ (zone.name or "No zone") | truncate(length=40) }}</td><td>{{ zone.hydrants }}</td><td>{{ zone.rated }}</td>{% for count in zone.by_class %}<td>{{ count }}</td>{% endfor %}<td>{{ zone.lowest or "–" }}</td><td>{{ zone.median or "–" }}</td></tr>
  {% endfor %}
</table>
{% if zones.more %}<text before="3" color="#555b63">These have the most weak hydrants. Filter results.xlsx for the other {{ zones.more }}.</text>{% endif %}
{% endif %}
{% endblock %}

{% block weakest %}
{% if weakest %}
{{ <heading title="Weakest hydrants" /> }}
<table columns="auto * auto auto auto auto 32" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Hydrant</td><td>Location</td><td>Tested</td><td align="right">Static ({{ units.pressure }})</td><td align="right">Residual ({{ units.pressure }})</td><td align="right">At {{ units.rating_pressure }} ({{ units.flow }})</td><td>Class</td>{% </summary_head> %}
  {% for hydrant in weakest %}
  <tr>{{ <summary_place hydrant has_zones /> }}<td>{{ hydrant.date or "–" }}</td><td align="right">{{ hydrant.static }}</td><td align="right">{{ hydrant.residual }}</td><td align="right" bold="true">{{ hydrant.flow_at_20 }}</td><td>{{ <chip class={hydrant.class} /> }}</td></tr>
  {% endfor %}
</table>
{% endif %}
{% endblock %}

{% block declines %}
{% if has_history %}
{{ <heading title={"Falling flow: " ~ declines.count} /> }}
<text keep="next" color="#555b63" padding="0 0 3 0">Hydrants whose flow at {{ units.rating_pressure }} fell by more than {{ decline_percent }} since an earlier test, and by more than gauge error explains.</text>
{% if declines.shown %}
<table columns="auto * auto auto auto auto auto 32" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Hydrant</td><td>Location</td><td>Earlier test</td><td align="right">{{ units.flow }}</td><td>Latest test</td><td align="right">{{ units.flow }}</td><td align="right">Fall</td><td>Class</td>{% </summary_head> %}
  {% for hydrant in declines.shown %}
  <tr>{{ <summary_place hydrant has_zones /> }}<td>{{ hydrant.earlier_date }}</td><td align="right">{{ hydrant.earlier_flow_at_20 }}</td><td>{{ hydrant.date }}</td><td align="right">{{ hydrant.flow_at_20 }}</td><td align="right" bold="true">{{ hydrant.fall }}</td><td>{{ <chip class={hydrant.class} /> }}</td></tr>
  {% endfor %}
</table>
{{ <summary_more list={declines} sheet="Declines" /> }}
{% endif %}
{% endif %}
{% endblock %}

{% block repaints %}
{% if has_history or repaints.shown %}
{{ <heading title={"Caps to repaint: " ~ repaints.count} /> }}
<text keep="next" color="#555b63" padding="0 0 3 0">Hydrants whose class is not that of their cap. Where its color is not known, the cap is taken to show the class of the test before. The whole list is repaint.pdf.</text>
{% if repaints.shown %}
<table columns="auto * auto auto 32 32 auto" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Hydrant</td><td>Location</td><td>Tested</td><td align="right">At {{ units.rating_pressure }} ({{ units.flow }})</td><td>Cap</td><td>Class</td><td>Paint it</td>{% </summary_head> %}
  {% for hydrant in repaints.shown %}
  <tr>{{ <summary_place hydrant has_zones /> }}<td>{{ hydrant.date or "–" }}</td><td align="right">{{ hydrant.flow_at_20 }}</td><td>{{ <chip class={hydrant.old_class} /> }}</td><td>{{ <chip class={hydrant.class} /> }}</td><td>{{ hydrant.class.cap }}</td></tr>
  {% endfor %}
</table>
{{ <summary_more list={repaints} sheet="Repaint" /> }}
{% endif %}
{% endif %}
{% endblock %}

{% block faults %}
{{ <heading title="Commonest faults in the data" /> }}
{% if faults.shown %}
<table columns="* auto auto 44" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Fault</td><td>Rule</td><td>Severity</td><td align="right">Tests</td>{% </summary_head> %}
  {% for fault in faults.shown %}
  <tr><td>{{ fault.summary }}</td><td color="#555b63">{{ fault.rule }}</td><td color="{{ '#b02a2a' if fault.severity == 'error' else '#8a5300' }}">{{ fault.severity | capitalize }}</td><td align="right">{{ fault.tests }}</td></tr>
  {% endfor %}
</table>
<text before="3" color="#555b63">The Findings sheet of results.xlsx gives each one’s cell, and each crew has a workbook of its own to correct.</text>
{% else %}<text color="#555b63">None were found.</text>{% endif %}
{% endblock %}

{% block retests %}
{{ <heading title={"To test: " ~ retests.count} /> }}
<text keep="next" color="#555b63" padding="0 0 3 0">Hydrants with no usable, dated test in the last {{ retest_years }} year{{ retest_years | pluralize }}{% if retest_reasons %} ({{ retest_reasons | join(sep="; ") }}){% endif %}. The whole list is retest.pdf.</text>
{% if retests.shown %}
<table columns="auto * auto auto auto" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Hydrant</td><td>Location</td><td>Reason</td><td>Last tested</td><td>Was due</td>{% </summary_head> %}
  {% for hydrant in retests.shown %}
  <tr>{{ <summary_place hydrant has_zones /> }}<td>{{ hydrant.retest_reason | capitalize }}</td><td>{{ hydrant.date or "–" }}</td><td>{{ hydrant.retest_due or "–" }}</td></tr>
  {% endfor %}
</table>
{{ <summary_more list={retests} sheet="Retest" /> }}
{% endif %}
{% endblock %}

{% block out_of_service %}
{% if out_of_service.shown %}
{{ <heading title={"Out of service: " ~ out_of_service.count} /> }}
<text keep="next" color="#555b63" padding="0 0 3 0">These have no class, and are on none of the lists above. The whole list is out-of-service.pdf.</text>
<table columns="auto * auto auto" padding="1.8 5" rule="#d9dce1" keep="together">
  {% <summary_head> %}<td>Hydrant</td><td>Location</td><td>Last tested</td><td>Said so in</td>{% </summary_head> %}
  {% for hydrant in out_of_service.shown %}
  <tr>{{ <summary_place hydrant has_zones /> }}<td>{{ hydrant.date or "–" }}</td><td>{{ hydrant.out_of_service_by | truncate(length=40) }}</td></tr>
  {% endfor %}
</table>
{{ <summary_more list={out_of_service} sheet="Out of service" /> }}
{% endif %}
{% endblock %}

{% block remarks %}
{% if remarks.shown %}
{{ <heading title={"To check: " ~ remarks.count} /> }}
{% for remark in remarks.shown %}<text before="1.5">{{ remark | truncate(length=300) }}</text>{% endfor %}
{{ <summary_more list={remarks} sheet="To check" /> }}
{% endif %}
{% endblock %}

{% block matched %}
{% if matched.shown %}
{{ <heading title={"Matched ids: " ~ matched.count} /> }}
<text>{% for hydrant in matched.shown %}<b>{{ hydrant.name | truncate(length=30) }}</b> is also {{ hydrant.also_written | truncate(length=60) }}. {% endfor %}</text>
{{ <summary_more list={matched} sheet="Matched ids" /> }}
{% endif %}
{% endblock %}

{% block water %}
{% if water.years or water.left_out %}
{{ <heading title={"Water used: " ~ water.total} /> }}
<text>{% if water.years | length > 1 %}{{ water.years | join(sep="; ") }}. {% endif %}<span color="#555b63">It is each test’s flow times its duration.{% if water.left_out %} Tests that lack either are left out ({{ water.left_out }}): {{ water.left_out_names }}.{% endif %}</span></text>
{% endif %}
{% endblock %}

{% block positions %}
{% if located %}
{{ <heading title="Positions, to scale" /> }}
<figure name="positions" before="3" height="330"/>
{% endif %}
{% endblock %}

{% block limits %}
{% if policy or settings %}
<text before="8" size="7.5" color="#555b63">{% if policy %}Policy of {{ policy }}.{% endif %} {% if settings %}Settings: {{ settings | join(sep="; ") }}.{% endif %}</text>
{% endif %}
{% endblock %}

{% endblock %}
